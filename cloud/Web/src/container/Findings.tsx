import type { Basis, Finding, Page } from "../api/types";
import type { Polled } from "../api/usePolled";
import { Loaded, Panel } from "../shell/Panel";
import { Time } from "../shell/Time";
import { HealthMark } from "../status/Status";
import { faultWords } from "../words/faults";
import { count, number, sentenceCase } from "../words/text";
import { prose } from "../words/units";

const comparedWith: Record<Basis, string> = {
  "own-history": "Its own past",
  "earlier-trips": "Its earlier trips",
  baseline: "A healthy baseline",
  profile: "Its type's profile",
  sisters: "Sister units",
};

function daysLeft({ least, most }: NonNullable<Finding["days_to_failure"]>): string {
  if (most !== null) return `${number(least)} to ${count(most, "day")}`;
  return least > 0 ? `At least ${count(least, "day")}` : "May fail any day";
}

interface FindingsProps {
  findings: Polled<Page<Finding>>;
  through: string | null;
  /** False for a kind of unit that the twin leaves alone. */
  judged: boolean;
}

const unjudged = "Faults are not looked for on this kind of unit. Its temperatures and its power are watched.";

export function Findings({ findings, through, judged }: FindingsProps) {
  const none = through === null ? "Nothing has been diagnosed yet." : "No fault has been found.";
  return (
    <Panel
      title="Findings"
      class="findings"
      aside={
        judged &&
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
            <p class="empty">{judged ? none : unjudged}</p>
          ) : (
            items.map((finding) => <FindingItem key={`${finding.fault} ${finding.raised}`} finding={finding} />)
          )
        }
      </Loaded>
    </Panel>
  );
}

export function FindingItem({ finding }: { finding: Finding }) {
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
        <div title="The probability that this is the cause, beside the others.">
          <dt>Confidence</dt>
          <dd>{number(100 * finding.confidence)}&nbsp;%</dd>
        </div>
        {finding.severity && (
          <div>
            <dt>Severity</dt>
            <dd>{sentenceCase(finding.severity)}</dd>
          </div>
        )}
        {!finding.cleared && finding.cost_kwh_per_day !== undefined && (
          <div>
            <dt>Wastes about</dt>
            <dd>{number(finding.cost_kwh_per_day, 1)}&nbsp;kWh a day</dd>
          </div>
        )}
        {!finding.cleared && finding.days_to_failure && (
          <div title="If the fault goes on growing as it has.">
            <dt>Holds its set point for</dt>
            <dd>{daysLeft(finding.days_to_failure)}</dd>
          </div>
        )}
        <div>
          <dt>Compared with</dt>
          <dd>{comparedWith[finding.basis]}</dd>
        </div>
        {finding.alternatives.length > 0 && (
          <div>
            <dt>Could also be</dt>
            <dd>{finding.alternatives.map((fault) => faultWords(fault).title).join(", ")}</dd>
          </div>
        )}
      </dl>
      <div class="reasons">
        <div>
          <h4>Evidence</h4>
          {finding.evidence.length === 0 && <p class="muted">It rests on readings from outside your trip, and is not shown.</p>}
          <ul>
            {finding.evidence.map((sentence, index) => (
              <li key={index}>{prose(sentence)}</li>
            ))}
          </ul>
        </div>
        {finding.advice && (
          <div class="advice">
            <h4>What to do</h4>
            <p>{prose(finding.advice)}</p>
          </div>
        )}
      </div>
    </article>
  );
}
