import { containerRoute, get } from "../api/client";
import type { Container } from "../api/types";
import { type Period, periodWords, rangeOf } from "../charts/period";
import { usePeriodAnswer } from "../charts/usePeriodAnswer";
import { Loaded, Panel } from "../shell/Panel";
import { absent, number } from "../words/text";
import { isContainer } from "../words/zones";
import type { EnergyUse } from "./types";

const kwh = (value: number | null) => (value === null ? absent : `${number(value, Math.abs(value) < 100 ? 1 : 0)}\u00a0kWh`);

export function EnergyPanel({ container, period }: { container: Container; period: Period }) {
  const load = () => get<EnergyUse>(`${containerRoute(container.container)}/energy`, rangeOf(period));
  const use = usePeriodAnswer(container, period, load, 10_000);
  const hasTwin = isContainer(container.latest);

  return (
    <Panel title="Energy" class="energy" aside={<span class="muted">{periodWords(period)}</span>}>
      <Loaded from={use}>
        {({ used_kwh, measured_h, saved_estimate_kwh, saved_estimate_pct, steered_h }) =>
          used_kwh === null ? (
            <p class="empty">The unit reported neither power nor energy in this period.</p>
          ) : (
            <>
              <dl>
                <div>
                  <dt>Used in {number(measured_h, measured_h < 10 ? 1 : 0)} hours</dt>
                  <dd>{kwh(used_kwh)}</dd>
                </div>
                {hasTwin && (
                  <div>
                    <dt>Saved, an estimate</dt>
                    <dd>
                      {kwh(saved_estimate_kwh)} {saved_estimate_pct !== null && <small>{number(saved_estimate_pct)}&nbsp;%</small>}
                    </dd>
                  </div>
                )}
              </dl>
              {hasTwin && (
                <p class="footnote">
                  {saved_estimate_kwh === null
                    ? "A saving is estimated only for whole days on which our agent steered a unit that the twin knows."
                    : `By the twin, for ${number(steered_h)} hours, against the same cooling with the fans always on. ` +
                      "It may be some points off."}
                </p>
              )}
            </>
          )
        }
      </Loaded>
    </Panel>
  );
}
