import { containerRoute, RequestError, send } from "../api/client";
import { FormButton } from "../forms/Dialog";
import type { Fields } from "../forms/submitted";
import { useMay } from "../session/viewer";
import { sentenceCase } from "../words/text";

const parts = ["heater", "compressor", "fans", "valves", "sensors"];

/** A technician may ask for the parts on which the inspection lacks evidence; an operator chooses. */
export function SelfTestButton({ id, wanted }: { id: string; wanted: string[] }) {
  const [mayAsk, mayChoose] = [useMay("technician"), useMay("operator")];
  if (!mayAsk || (!mayChoose && wanted.length === 0)) return null;

  function ask(field: Fields) {
    if (!mayChoose) return send("POST", `${containerRoute(id)}/self-test`);
    const chosen = parts.filter((part) => field(part) !== "");
    if (chosen.length === 0) throw new RequestError(0, "Choose at least one part.");
    return send("PATCH", `${containerRoute(id)}/desired`, { self_test: { parts: chosen } });
  }

  return (
    <FormButton label="Self-test…" title={`Run a self-test on ${id}?`} action="Send to the unit" onSubmit={ask}>
      <p>The unit runs each part for a few minutes, when that is safe for the cargo. The result comes under Events.</p>
      {wanted.length > 0 && <p>The inspection lacks evidence on: {wanted.join(", ")}.</p>}
      {mayChoose && (
        <fieldset class="choices">
          <legend>Parts</legend>
          {parts.map((part) => (
            <label key={part}>
              <input type="checkbox" name={part} defaultChecked={wanted.includes(part)} /> {sentenceCase(part)}
            </label>
          ))}
        </fieldset>
      )}
    </FormButton>
  );
}
