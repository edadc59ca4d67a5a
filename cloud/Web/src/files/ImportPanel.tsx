import { useState } from "preact/hooks";
import { FormButton } from "../forms/Dialog";
import { useMay } from "../session/viewer";
import { Link, containerAddress } from "../shell/address";
import { Panel } from "../shell/Panel";
import { count, number } from "../words/text";
import { inFull } from "../words/time";
import { type Check, type Imported, type Upload, post } from "./upload";

export function ImportPanel({ upload, check }: { upload: Upload; check: Check }) {
  const may = useMay("operator");
  const [done, setDone] = useState<{ upload: Upload; result: Imported }>();
  const obstacle = may ? check.import_problem?.detail : "An import needs the role operator or admin.";
  const whose = check.container_count === 1 ? check.containers.join() : count(check.container_count, "container");

  async function store() {
    setDone({ upload, result: (await (await post("import", upload)).json()) as Imported });
  }

  return (
    <Panel title="Import">
      <div class="fields">
        <p class="muted">Stores the samples as if the unit had sent them, and has them diagnosed. Importing twice changes nothing.</p>
        <div role="status">
          {obstacle !== undefined && <p class="notice">{obstacle}</p>}
          {done?.upload === upload && <Result result={done.result} containers={check.containers} />}
        </div>
        {obstacle === undefined && (
          <div class="actions">
            <FormButton label="Import…" title={`Import into ${whose}?`} action="Import" onSubmit={store}>
              <p>
                {count(check.rows - check.rejected, "sample")} from {inFull(check.first)} to {inFull(check.last)}. Those that are there
                already stay as they are. An import cannot be undone.
              </p>
            </FormButton>
          </div>
        )}
      </div>
    </Panel>
  );
}

function Result({ result, containers }: { result: Imported; containers: string[] }) {
  return (
    <div class="imported">
      <p>
        <strong>{result.imported === 0 ? "Nothing was new." : `${count(result.imported, "sample")} imported.`}</strong>
        {result.duplicates > 0 && ` Already there: ${number(result.duplicates)}.`}
        {result.rejected > 0 && ` Rejected: ${number(result.rejected)}.`}
      </p>
      <ul>
        {containers.map((id) => (
          <li key={id}>
            <Link href={containerAddress(id)}>Open {id}</Link>
          </li>
        ))}
      </ul>
    </div>
  );
}
