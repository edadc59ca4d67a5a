import { containerRoute, get } from "../api/client";
import { usePolled } from "../api/usePolled";
import { useMay } from "../session/viewer";
import { Loaded, Panel } from "../shell/Panel";
import { Time } from "../shell/Time";
import { sentenceCase } from "../words/text";
import { prose, setting } from "../words/units";
import { isContainer, zonesOf } from "../words/zones";
import { ProgramOrder } from "./ProgramOrder";
import { SelfTestButton } from "./SelfTestButton";
import { SetpointOrder, type UnitProps, ZonesOrder } from "./SetpointOrders";
import type { Answer, Desired, OrderStatus } from "./types";
import { programWords, zoneWords } from "./words";
import "./steering.css";

const outcomes: Record<OrderStatus, { tone: string; words: string }> = {
  pending: { tone: "check", words: "The unit has not answered yet." },
  applied: { tone: "passed", words: "The unit has taken it." },
  refused: { tone: "failed", words: "" },
  expired: { tone: "failed", words: "The unit did not answer in time." },
};

function ordersOf(desired: Desired): { words: string; answer: Answer }[] {
  const { program, setpoint_c, self_test, zones } = desired;
  return [
    desired.status !== null && { words: program ? programWords(program) : `Set point ${setting(setpoint_c ?? 0)}`, answer: desired },
    zones && { words: zoneWords(zones.asked), answer: zones },
    self_test && { words: `Self-test of ${self_test.asked.parts.join(", ")}`, answer: self_test },
  ].flatMap((order) => (order ? [order] : []));
}

/** What the unit was last told from here, what became of it, and the buttons that tell it something new. */
export function Orders({ wanted, ...unit }: UnitProps & { wanted: string[] }) {
  const desired = usePolled(unit.id, () => get<Desired>(`${containerRoute(unit.id)}/desired`));
  const [maySteer, hasZones] = [useMay("operator"), zonesOf(unit.latest).length > 0];

  return (
    <Panel title="Orders to the unit" class="orders">
      <div aria-live="polite">
        <Loaded from={desired}>
          {(data) =>
            ordersOf(data).length === 0 ? (
              <p class="empty">None has been sent.</p>
            ) : (
              <ul class="entries">
                {ordersOf(data).map(({ words, answer: { status, sent, reason } }) => (
                  <li key={words}>
                    <strong>{words}</strong>
                    <span class={`verdict ${outcomes[status].tone}`}>{sentenceCase(status)}</span>
                    <p>
                      Sent <Time at={sent} />. {outcomes[status].words} {prose(reason ?? "")}
                    </p>
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
      </div>
      <div class="tool-row">
        {maySteer && (hasZones ? <ZonesOrder {...unit} /> : <SetpointOrder {...unit} />)}
        {maySteer && !hasZones && <ProgramOrder {...unit} />}
        {isContainer(unit.latest) && <SelfTestButton id={unit.id} wanted={wanted} />}
      </div>
    </Panel>
  );
}
