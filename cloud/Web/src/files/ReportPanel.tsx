import { RequestError } from "../api/client";
import { Problem } from "../forms/Dialog";
import { Field, TemperatureField, celsiusOf, numberOf } from "../forms/Field";
import { type Fields, submitted } from "../forms/submitted";
import { useAction } from "../forms/useAction";
import { saveFile } from "../shell/Download";
import { Panel } from "../shell/Panel";
import { degrees, shownDifference, typedDifference } from "../words/units";
import { type Upload, post } from "./upload";

function termsOf(field: Fields): [string, string][] {
  const [tolerance, limit, days] = [numberOf(field, "tolerance"), celsiusOf(field, "limit"), numberOf(field, "days")];
  if ((limit === null) !== (days === null)) throw new RequestError(0, "Give a cold treatment both its limit and its days, or neither.");
  return [
    ["setpoint_c", `${celsiusOf(field, "setpoint") ?? ""}`],
    ["tolerance_k", tolerance === null ? "" : `${typedDifference(tolerance)}`],
    ["treatment", limit === null || days === null ? "" : `${limit}:${days}`],
  ];
}

export function ReportPanel({ upload }: { upload: Upload }) {
  const { busy, problem, run } = useAction();
  const submit = submitted((field) =>
    run(async () => {
      const response = await post("report.pdf", { ...upload, options: [...upload.options, ...termsOf(field)] });
      await saveFile(response, `${upload.file.name.replace(/\.\w+(\.gz)?$/, "")}-report.pdf`);
    }),
  );

  return (
    <Panel title="Trip report">
      <form class="fields" onSubmit={submit}>
        <p class="muted">A PDF with a chart, excursions, gaps and mean kinetic temperature.</p>
        <div class="pairs">
          <TemperatureField label="Set point" name="setpoint" hint="Else the file's own" />
          <Field label={`Tolerance, ${degrees()}`} name="tolerance" maxLength={6} hint={`Else ${shownDifference(2)}`} />
          <TemperatureField label="Cold treatment limit" name="limit" />
          <Field label="Cold treatment days" name="days" maxLength={6} />
        </div>
        <Problem text={problem} />
        <div class="actions">
          <button class="button primary" aria-disabled={busy}>
            {busy ? "Making the report…" : "Download the report"}
          </button>
        </div>
      </form>
    </Panel>
  );
}
