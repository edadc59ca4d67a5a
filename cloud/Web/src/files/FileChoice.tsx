import { useState } from "preact/hooks";
import { number } from "../words/text";
import { mostBytes } from "./upload";

const size = (bytes: number) => (bytes < 1e6 ? `${number(Math.ceil(bytes / 1e3))} kB` : `${number(bytes / 1e6, 1)} MB`);

export function FileChoice({ file, reading, onChoose }: { file: File | undefined; reading: boolean; onChoose: (file: File) => void }) {
  const [over, setOver] = useState(false);

  function take(files: FileList | null | undefined) {
    if (files?.[0]) onChoose(files[0]);
  }

  function drag(event: DragEvent) {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") take(event.dataTransfer?.files);
  }

  return (
    <div class={`drop ${file ? "filled" : ""} ${over ? "over" : ""}`} onDragOver={drag} onDragLeave={drag} onDrop={drag}>
      <p role="status">
        <strong>{file ? file.name : "Drop a file here"}</strong>
        <span class="muted">
          {!file && `CSV, text or Excel, also gzipped, of up to ${mostBytes / 1e6} MB. Nothing is stored unless you import it.`}
          {file && (reading ? "Reading…" : size(file.size))}
        </span>
      </p>
      <label class={`button ${file ? "" : "primary"}`}>
        {file ? "Choose another file" : "Choose a file"}
        <input
          type="file"
          class="unseen"
          onChange={({ currentTarget: input }) => {
            take(input.files);
            // So that the same file can be chosen again once it is mended.
            input.value = "";
          }}
        />
      </label>
    </div>
  );
}
