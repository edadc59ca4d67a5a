import { containerRoute, get } from "../api/client";
import { usePolled } from "../api/usePolled";
import { Loaded, Panel } from "../shell/Panel";
import { Time } from "../shell/Time";
import { number } from "../words/text";
import { timeOfDay } from "../words/time";
import { prose } from "../words/units";
import type { Plan } from "./types";

interface Told {
  plan: Plan | null;
  cargo: string | null;
  fallback: string | null;
}

export function PlanPanel({ id }: { id: string }) {
  const told = usePolled(id, () => get<Told>(`${containerRoute(id)}/plan`), 5000);
  const made = told.data?.plan && (
    <span class="muted">
      Made <Time at={told.data.plan.made} />
    </span>
  );

  return (
    <Panel title="Plan" class="plan" aside={made}>
      <Loaded from={told}>
        {({ plan, cargo, fallback }) =>
          plan === null ? (
            <p class="empty">{prose(fallback ?? "The unit has told no plan for this day. Only one under the planner makes plans.")}</p>
          ) : (
            <>
              <Timeline plan={plan} />
              <p class="footnote">{prose(`${plan.text.slice(plan.text.indexOf("The fans"))} ${cargo ?? ""}`)}</p>
            </>
          )
        }
      </Loaded>
    </Panel>
  );
}

function Timeline({ plan: { made, until, known_until, spans } }: { plan: Plan }) {
  const [start, end] = [Date.parse(made), Date.parse(until)];
  const share = (time: string) => Math.max(0, (100 * (Date.parse(time) - start)) / (end - start));
  const across = (from: string, to: string) => ({ left: `${share(from)}%`, right: `${100 - share(to)}%` });
  const most = Math.max(...spans.map(({ cooling_w }) => Math.abs(cooling_w)));

  return (
    <div class="timeline">
      <div class="bars" aria-hidden="true">
        {spans.map(({ from, to, cooling_w }) => (
          <i
            key={from}
            class={cooling_w < 0 ? "heat" : "cool"}
            style={{ ...across(from, to), height: `${(100 * Math.abs(cooling_w)) / most}%` }}
          />
        ))}
        {known_until !== until && <i class="untold" style={across(known_until, until)} />}
      </div>
      <p class="hours" aria-hidden="true">
        {[0, 1, 2, 3, 4].map((quarter) => (
          <span key={quarter}>{timeOfDay(start + (quarter * (end - start)) / 4)}</span>
        ))}
      </p>
      <ul>
        {spans.map(({ from, to, cooling_w }) => (
          <li key={from}>
            <span>
              {cooling_w < 0 ? "Heat" : "Cool"} from {timeOfDay(from)} to {timeOfDay(to)}
              {timeOfDay(to) <= timeOfDay(from) && " the next day"}
            </span>
            {number(Math.abs(cooling_w) / 1000, 1)}&nbsp;kW
          </li>
        ))}
        {spans.length === 0 && <li>Neither cool nor heat.</li>}
        {known_until !== until && <li class="muted">More follows, which the unit has not listed.</li>}
      </ul>
    </div>
  );
}
