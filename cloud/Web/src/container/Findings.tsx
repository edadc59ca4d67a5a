import type { Finding, Page } from "../api/types";
import type { Polled } from "../api/usePolled";
import { Loaded, Panel } from "../shell/Panel";
import { Time } from "../shell/Time";
import { HealthMark } from "../status/Status";
import { faultWords } from "../words/faults";
import { number } from "../words/text";

export function Findings({ findings, through }: { findings: Polled<Page<Finding>>; through: string | null }) {
  return (
    <Panel
      title="Findings"
      class="findings"
      aside={
        through && (
          <span class="muted">
            Diagnosed up to <Time at={through} />
          </span>
        )
      }
    >
      <Loaded from={findings}>
        {({ items }) =>
          items.length === 0 ? (
            <p class="empty">{through === null ? "Nothing has been diagnosed yet." : "No fault has been found."}</p>
          ) : (
            items.map((finding) => <FindingItem key={`${finding.fault} ${finding.raised}`} finding={finding} />)
          )
        }
      </Loaded>
    </Panel>
  );
}

function FindingItem({ finding }: { finding: Finding }) {
  const { title, meaning } = faultWords(finding.fault);
  return (
    <article class="finding">
      <h3>
        {finding.cleared ? (
          <>
            {title} <span class="verdict passed">Cleared</span>
          </>
        ) : (
          <>
            <HealthMark health="fault" />
            {title}
          </>
        )}
      </h3>
      <p class="muted">{meaning}</p>
      <dl>
        <div>
          <dt>Began about</dt>
          <dd>
            <Time at={finding.since} />
          </dd>
        </div>
        <div>
          <dt>Raised</dt>
          <dd>
            <Time at={finding.raised} />
          </dd>
        </div>
        {finding.cleared && (
          <div>
            <dt>Cleared</dt>
            <dd>
              <Time at={finding.cleared} />
            </dd>
          </div>
        )}
        <div title="How well the evidence fits this cause beside the others. It is not a probability.">
          <dt>Confidence</dt>
          <dd>{number(100 * finding.confidence)}&nbsp;%</dd>
        </div>
      </dl>
      <div class="reasons">
        <div>
          <h4>Evidence</h4>
          <ul>
            {finding.evidence.map((sentence, index) => (
              <li key={index}>{sentence}</li>
            ))}
          </ul>
        </div>
        {finding.advice && (
          <div class="advice">
            <h4>What to do</h4>
            <p>{finding.advice}</p>
          </div>
        )}
      </div>
    </article>
  );
}
