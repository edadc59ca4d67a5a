import { useMemo } from "preact/hooks";
import { apiAddress, containerRoute, get } from "../api/client";
import type { Comparison, Container, Finding } from "../api/types";
import { Download } from "../shell/Download";
import { Loaded, Panel } from "../shell/Panel";
import { minuteMs } from "../words/time";
import { isContainer } from "../words/zones";
import { Chart } from "./Chart";
import { type Period, periodWords, points, rangeOf } from "./period";
import { PeriodBar } from "./PeriodBar";
import { plotsOf } from "./plots";
import { usePeriodAnswer } from "./usePeriodAnswer";
import "./charts.css";

interface HistoryProps {
  container: Container;
  period: Period;
  findings: Finding[];
}

export function History({ container, period, findings }: HistoryProps) {
  const comparison = usePeriodAnswer(container, period, () => loadComparison(container.container, period));
  const plots = useMemo(() => comparison.data && plotsOf(comparison.data, period.days === undefined), [comparison.data]);
  const from = period.days === undefined ? period.from : Math.max(period.from, plots?.hold[0]?.times[0] ?? period.from);
  const download = (file: string) => apiAddress(`${containerRoute(container.container)}/${file}`, rangeOf({ from, to: period.to }));

  return (
    <>
      <Panel title="Temperatures" class="temperatures" aside={<PeriodBar period={period} shown={{ from, to: period.to }} />}>
        <Loaded from={{ data: plots, error: comparison.error }}>
          {({ hold, outside }) =>
            hold.length === 0 && !outside ? (
              <p class="empty">No temperatures were reported in this period.</p>
            ) : (
              <div class="charts">
                {hold.map((plot, index) => (
                  <Chart key={plot.title} plot={plot} findings={findings} height={hold.length > 1 ? 150 : 240} labelled={index === 0} />
                ))}
                {outside && <Chart plot={outside} findings={findings} height={120} />}
              </div>
            )
          }
        </Loaded>
        <div class="tool-row">
          <span class="muted hint">{period.days === undefined ? periodWords(period) : "Drag across a chart to zoom in."}</span>
          <Download href={download("report.pdf")}>Report</Download>
          <Download href={download("samples.csv")}>Samples as CSV</Download>
        </div>
      </Panel>
      {plots && isContainer(container.latest) && (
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

function loadComparison(id: string, period: Period) {
  // Steps of under a minute would leave gaps between the samples.
  const steps = Math.max(1, Math.min(points, Math.floor((period.to - period.from) / minuteMs)));
  return get<Comparison>(`${containerRoute(id)}/comparison`, { ...rangeOf(period), points: steps });
}
