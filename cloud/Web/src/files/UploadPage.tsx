import { useEffect, useRef, useState } from "preact/hooks";
import { RequestError } from "../api/client";
import { Problem } from "../forms/Dialog";
import { useTitle } from "../shell/address";
import { Panel } from "../shell/Panel";
import { FileChoice } from "./FileChoice";
import { ImportPanel } from "./ImportPanel";
import { ReadingForm, optionsOf, setMeaning } from "./ReadingForm";
import { ReportPanel } from "./ReportPanel";
import { Understood } from "./Understood";
import { type Check, type Upload, post } from "./upload";
import "./files.css";

/** The answer to one upload. It stays in view while the next is read. */
interface Outcome {
  upload: Upload;
  check?: Check;
  error?: RequestError;
}

function useCheck(upload: Upload | undefined) {
  const [outcome, setOutcome] = useState<Outcome>();
  useEffect(() => {
    if (!upload) return;
    const stop = new AbortController();
    void post("check", upload, stop.signal)
      .then(async (response) => ({ check: (await response.json()) as Check }))
      .catch((error: unknown) => ({ error: RequestError.from(error) }))
      .then((answer) => {
        if (!stop.signal.aborted) setOutcome({ upload, ...answer });
      });
    return () => stop.abort();
  }, [upload]);
  return outcome?.upload.file === upload?.file ? outcome : undefined;
}

export function UploadPage() {
  useTitle("Upload");
  const form = useRef<HTMLFormElement>(null);
  const [upload, setUpload] = useState<Upload>();
  const outcome = useCheck(upload);
  const reading = upload !== undefined && outcome?.upload !== upload;

  // What was said of the last file, such as its container, must not pass to this one unseen.
  function choose(file: File) {
    form.current?.reset();
    setUpload({ file, options: [] });
  }

  function readAgain() {
    const options = form.current ? optionsOf(form.current) : [];
    if (upload && JSON.stringify(options) !== JSON.stringify(upload.options)) setUpload({ file: upload.file, options });
  }

  function changeMeaning(column: number, meaning: string) {
    if (form.current) setMeaning(form.current, column, meaning);
    readAgain();
  }

  return (
    <>
      <div class="page-head">
        <h1>Upload</h1>
        <span class="muted">A controller's download or a logger's export, as it comes</span>
      </div>
      <FileChoice file={upload?.file} reading={reading} onChoose={choose} />
      {upload && (
        <div class="upload">
          <Panel title="How to read it">
            <Problem text={outcome?.error?.message} />
            <ReadingForm form={form} wanted={outcome?.error?.field} onChange={readAgain} />
          </Panel>
          {outcome?.check && (
            <div class="upload-result">
              <Understood check={outcome.check} onMeaning={changeMeaning} />
              <div class="upload-uses" inert={reading}>
                <ReportPanel upload={outcome.upload} />
                <ImportPanel upload={outcome.upload} check={outcome.check} />
              </div>
            </div>
          )}
        </div>
      )}
    </>
  );
}
