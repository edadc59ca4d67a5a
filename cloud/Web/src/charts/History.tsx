import { useMemo, useRef } from "preact/hooks";
import { containerRoute, get } from "../api/client";
import type { Comparison, Container, Finding } from "../api/types";
import { type Polled, usePolled } from "../api/usePolled";
import { Link, useAddress, withParameter } from "../shell/address";
import { Loaded, Panel } from "../shell/Panel";
import { count } from "../words/text";
import { dayMs } from "../words/time";
import { Chart } from "./Chart";
import { plotsOf } from "./plots";
import "./charts.css";

const periodsInDays = [1, 3, 7, 30];
const usualDays = 7;

/** Five-minute means over a day. */
const points = 288;

interface HistoryProps {
  container: Container;
  /** The time of the newest sample, at which every period ends. */
  newest: string;
  findings: Finding[];
}

export function History({ container, newest, findings }: HistoryProps) {
  const address = useAddress();
  const days = periodsInDays.find((period) => `${period}` === address.searchParams.get("days")) ?? usualDays;
  const comparison = useComparison(container, newest, days);
  const plots = useMemo(() => comparison.data && plotsOf(comparison.data), [comparison.data]);

  const periods = (
    <nav class="periods" aria-label="Period">
      {periodsInDays.map((period) => (
        <Link key={period} href={withParameter(address, "days", `${period}`)} aria-current={period === days ? "true" : undefined}>
          {count(period, "day")}
        </Link>
      ))}
    </nav>
  );

  return (
    <>
      <Panel title="Temperatures" aside={periods}>
        <Loaded from={{ data: plots, error: comparison.error }}>
          {({ hold, outside }) =>
            !hold && !outside ? (
              <p class="empty">No temperatures were reported in this period.</p>
            ) : (
              <div class="charts">
                {hold && <Chart plot={hold} findings={findings} height={240} labelled />}
                {outside && <Chart plot={outside} findings={findings} height={120} />}
              </div>
            )
          }
        </Loaded>
      </Panel>
      {plots && (
        <Panel title="Measured against expected">
          {plots.compared.length === 0 ? (
            <p class="empty">Nothing to compare in this period.</p>
          ) : (
            <div class="charts paired">
              {plots.compared.map((plot, index) => (
                <Chart key={plot.title} plot={plot} findings={findings} height={index === 0 ? 200 : 150} labelled={index === 0} />
              ))}
            </div>
          )}
          <p class="footnote">
            Expected is what the twin, a physical model of this unit, says it should read. It is known only while the compressor runs
            steadily, so these lines have gaps, and a unit with chilled cargo may have none.
          </p>
        </Panel>
      )}
    </>
  );
}

/** A comparison is the dearest thing that we ask of the server, so it is asked for again only when there is something new. */
function useComparison({ container, diagnosed_through }: Container, newest: string, days: number): Polled<Comparison> {
  const last = useRef<{ version: string; comparison: Comparison } | null>(null);
  return usePolled(`${days}`, async () => {
    const version = [days, newest, diagnosed_through].join();
    if (last.current?.version === version) return last.current.comparison;

    // The period moves on by whole steps, or each new sample would regroup all the others and the lines would tremble.
    const stepMs = (days * dayMs) / points;
    const end = Math.ceil(Date.parse(newest) / stepMs) * stepMs;
    const [from, to] = [new Date(end - days * dayMs).toISOString(), new Date(end).toISOString()];
    const comparison = await get<Comparison>(`${containerRoute(container)}/comparison`, { from, to, points });
    last.current = { version, comparison };
    return comparison;
  });
}
