import type { Inspection } from "../api/types";
import type { Polled } from "../api/usePolled";
import { Loaded, Panel } from "../shell/Panel";
import { VerdictLabel } from "../status/Status";
import { sentenceCase } from "../words/text";

const worstFirst = (checks: Inspection["checks"]) =>
  ["FAILED", "CHECK", "PASSED"].flatMap((verdict) => checks.filter((check) => check.verdict === verdict));

export function InspectionPanel({ inspection }: { inspection: Polled<Inspection> }) {
  return (
    <Panel title="Inspection" class="inspection" aside={inspection.data && <VerdictLabel verdict={inspection.data.verdict} />}>
      <Loaded from={inspection}>
        {({ checks, note }) => (
          <>
            <ul class="entries">
              {worstFirst(checks).map(({ name, verdict, detail }) => (
                <li key={name}>
                  <strong>{sentenceCase(name)}</strong>
                  <VerdictLabel verdict={verdict} />
                  <p>{detail}</p>
                </li>
              ))}
            </ul>
            <p class="footnote">{note}</p>
          </>
        )}
      </Loaded>
    </Panel>
  );
}
