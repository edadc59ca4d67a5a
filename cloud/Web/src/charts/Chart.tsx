import { useLayoutEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Finding } from "../api/types";
import { goTo } from "../shell/address";
import { reading, shown, unitOf } from "../words/channels";
import { count } from "../words/text";
import { dayAndTime } from "../words/time";
import { drawFindings } from "./findingMarks";
import { chartOptions } from "./options";
import { periodAddress } from "./period";
import type { Line, Plot } from "./plots";
import { drawSpells, type Spell, spellWords } from "./spells";

interface ChartProps {
  plot: Plot;
  findings: Finding[];
  height: number;
  /** Whether the marks of findings are named; once in a panel is enough. */
  labelled?: boolean;
}

export function Chart({ plot, findings, height, labelled = false }: ChartProps) {
  const host = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot | null>(null);
  const marks = useRef({ findings, spells: plot.spells });
  marks.current = { findings, spells: plot.spells };
  const [pointed, setPointed] = useState<number | null>(null);

  // The chart is made anew only when its lines are others. New values go into the one that stands, which keeps the cursor.
  const shape = [plot.lines.map(({ label }) => label), height, labelled].join();
  useLayoutEffect(() => {
    const element = host.current;
    if (element === null) return undefined;

    const made = new uPlot(
      {
        ...chartOptions(plot, labelled),
        width: element.clientWidth,
        height,
        hooks: {
          drawAxes: [(self) => drawSpells(self, marks.current.spells), (self) => drawFindings(self, marks.current.findings, labelled)],
          setSelect: [zoomToSelection],
          setCursor: [(self) => setPointed(self.cursor.idx ?? null)],
        },
      },
      dataOf(plot),
      element,
    );
    chart.current = made;

    const resizes = new ResizeObserver(() => made.setSize({ width: element.clientWidth, height }));
    resizes.observe(element);
    const theme = matchMedia("(prefers-color-scheme: dark)");
    theme.onchange = () => made.redraw();
    return () => {
      theme.onchange = null;
      resizes.disconnect();
      made.destroy();
    };
  }, [shape]);

  useLayoutEffect(() => chart.current?.setData(dataOf(plot)), [plot, JSON.stringify(findings)]);

  const pointedTime = pointed === null ? undefined : plot.times[pointed];
  return (
    <figure class="chart">
      <figcaption>
        <h3>
          {plot.title} <span class="muted">{unitOf(plot.channel)}</span>
        </h3>
        <ul class="legend">
          {plot.lines.map(({ label, colour, style }) => (
            <li key={label}>
              <Swatch colour={colour} style={style} />
              {label}
            </li>
          ))}
          {labelled &&
            kindsOf(plot.spells).map((kind) => (
              <li key={kind}>
                <i class={`spell ${kind}`} />
                {spellWords[kind]}
              </li>
            ))}
        </ul>
      </figcaption>
      <div ref={host} role="img" aria-label={describe(plot)} />
      {pointed !== null && pointedTime !== undefined && (
        <div class={`readout ${pointed < plot.times.length / 2 ? "right" : "left"}`} aria-hidden="true">
          <strong>
            {[
              dayAndTime(pointedTime),
              ...kindsOf(plot.spells.filter(({ from, to }) => from <= pointedTime && pointedTime < to)).map((kind) => spellWords[kind]),
            ].join(" · ")}
          </strong>
          {plot.lines.map(({ label, colour, style, values }) => (
            <p key={label}>
              <Swatch colour={colour} style={style} />
              {label}
              <span>{reading(plot.channel, values[pointed])}</span>
            </p>
          ))}
        </div>
      )}
    </figure>
  );
}

function zoomToSelection(chart: uPlot) {
  const { left, width } = chart.select;
  if (width < 1) return;
  chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
  goTo(periodAddress({ from: chart.posToVal(left, "x"), to: chart.posToVal(left + width, "x") }));
}

const kindsOf = (spells: Spell[]) => [...new Set(spells.map(({ kind }) => kind))];

function Swatch({ colour, style }: Pick<Line, "colour" | "style">) {
  return <i class={`swatch ${style}`} style={{ borderTopColor: `var(--line-${colour})` }} />;
}

const dataOf = ({ times, lines, channel }: Plot): uPlot.AlignedData => [
  times,
  ...lines.map(({ values }) => values.map((value) => (value === null ? null : shown(channel, value)))),
];

/** The chart in words, for those who cannot see it. */
function describe({ title, channel, lines, spells }: Plot): string {
  const sentences = lines.map(({ label, values }) => {
    const present = values.filter((value) => value !== null);
    const [least, most, last] = [Math.min(...present), Math.max(...present), present.at(-1)].map((value) => reading(channel, value));
    return `${label} from ${least ?? ""} to ${most ?? ""}, last ${last ?? ""}.`;
  });
  const marked = kindsOf(spells).map((kind) => `${spellWords[kind]}: ${count(spells.filter((one) => one.kind === kind).length, "time")}.`);
  return [`${title}.`, ...sentences, ...marked].join(" ");
}
