import { apiAddress, containerRoute } from "../api/client";
import type { Inspection } from "../api/types";
import type { Polled } from "../api/usePolled";
import { Download } from "../shell/Download";
import { Loaded, Panel } from "../shell/Panel";
import { Day, Time } from "../shell/Time";
import { VerdictLabel } from "../status/Status";
import { sentenceCase } from "../words/text";
import { prose, setting } from "../words/units";

const worstFirst = (checks: Inspection["checks"]) =>
  ["FAILED", "CHECK", "PASSED"].flatMap((verdict) => checks.filter((check) => check.verdict === verdict));

export function InspectionPanel({ id, inspection }: { id: string; inspection: Polled<Inspection | undefined> }) {
  return (
    <Panel title="Inspection" class="inspection" aside={inspection.data && <VerdictLabel verdict={inspection.data.verdict} />}>
      <Loaded<Inspection> from={inspection}>
        {(data) => (
          <>
            <Validity inspection={data} />
            {data.self_test.length > 0 && (
              <p class="self-test">A self-test may bring the evidence that is lacking: {data.self_test.join(", ")}.</p>
            )}
            <ul class="entries">
              {worstFirst(data.checks).map(({ name, verdict, detail, last_seen }) => (
                <li key={name}>
                  <details open={verdict !== "PASSED"}>
                    <summary>
                      <strong>{sentenceCase(name)}</strong>
                      <VerdictLabel verdict={verdict} />
                    </summary>
                    <p>{prose(detail)}</p>
                    {last_seen && (
                      <p>
                        Last seen <Time at={last_seen} />
                      </p>
                    )}
                  </details>
                </li>
              ))}
            </ul>
            <p class="footnote">{data.note}</p>
            <div class="tool-row">
              <Download href={apiAddress(`${containerRoute(id)}/inspection/certificate.pdf`)}>Certificate</Download>
            </div>
          </>
        )}
      </Loaded>
    </Panel>
  );
}

function Validity({ inspection: { verdict, issued, expires, next_trip: next } }: { inspection: Inspection }) {
  if (issued === null) return null;
  return (
    <p class="validity">
      From its running up to <Time at={issued} />
      {next && `, for ${setting(next.setpoint_c)} in air of up to ${setting(next.worst_ambient_c)}`}
      {next?.start && (
        <>
          {" "}
          on the trip of <Day at={next.start} />
        </>
      )}
      .
      {verdict === "PASSED" && expires && (
        <>
          {" "}
          Holds until <Day at={expires} />.
        </>
      )}
    </p>
  );
}
