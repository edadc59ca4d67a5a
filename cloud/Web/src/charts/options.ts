import uPlot from "uplot";
import { number } from "../words/text";
import { day, dayMs, hourMs, minuteMs, offsetMs, timeOfDay } from "../words/time";
import type { Plot } from "./plots";

/** A canvas knows no CSS variables, so they are read at each drawing. Only an element can settle a colour's light or dark form. */
export function themeColour(name: string): string {
  document.head.style.color = `var(${name})`;
  return getComputedStyle(document.head).color;
}

export const themeFont = () => getComputedStyle(document.body).fontFamily;

const timeSteps = [
  ...[1, 5, 15, 30].map((minutes) => minutes * minuteMs),
  ...[1, 2, 3, 6, 12].map((hours) => hours * hourMs),
  ...[1, 2, 5, 10, 20, 50, 100].map((days) => days * dayMs),
];

export function chartOptions({ lines, leastSpan }: Plot, labelled: boolean): Omit<uPlot.Options, "width" | "height"> {
  const axis: uPlot.Axis = {
    font: `11px ${themeFont()}`,
    stroke: () => themeColour("--muted"),
    grid: { stroke: () => themeColour("--grid"), width: 1 },
    ticks: { show: false },
  };

  return {
    padding: [labelled ? 20 : 8, 16, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: true, y: false, setScale: false, dist: 8 }, points: { show: false } },
    scales: {
      x: {
        time: false,
        // From the data: given a single time, the limits that uPlot offers are decades apart.
        range: ({ data: [times] }) => {
          const [first = 0, last = 0] = [times[0], times[times.length - 1]];
          return first < last ? [first, last] : [first - hourMs, last + hourMs];
        },
      },
      y: {
        range: (_, least, most) => {
          const margin = Math.max(0.08 * (most - least), (leastSpan - (most - least)) / 2);
          return [least - margin, most + margin];
        },
      },
    },
    axes: [
      {
        ...axis,
        size: 24,
        space: 64,
        incrs: timeSteps,
        splits: (_, _axis, from, to, step) => ticksOf(from, to, step),
        values: (_, ticks) => ticks.map((tick) => (timeOfDay(tick) === "00:00" ? day(tick) : timeOfDay(tick))),
      },
      { ...axis, size: 44, space: 26, values: (_, ticks, _axis, _space, step) => ticks.map((tick) => number(tick, decimalsOf(step))) },
    ],
    series: [
      {},
      ...lines.map(({ colour, style }): uPlot.Series => {
        const stroke = () => themeColour(`--line-${colour}`);
        return {
          stroke,
          width: style === "band" ? 5 : 1.5,
          dash: style === "dashed" ? [4 * uPlot.pxRatio, 3 * uPlot.pxRatio] : undefined,
          points: { show: false, filter: isolatedPoints, size: style === "band" ? 6 : 3, width: 0, fill: stroke },
        };
      }),
    ],
  };
}

/** On whole hours and days of the user's clock, across a change to summer time too. */
function ticksOf(from: number, to: number, step: number): number[] {
  const ticks = new Set<number>();
  for (let clock = Math.ceil((from + offsetMs(from)) / step) * step; clock <= to + offsetMs(to); clock += step) {
    ticks.add(clock - offsetMs(clock - offsetMs(clock)));
  }
  return [...ticks];
}

const decimalsOf = (step: number) => `${step}`.split(".")[1]?.length ?? 0;

/** A value between two gaps has no line, and would not be seen without a dot. */
function isolatedPoints(chart: uPlot, series: number): number[] {
  const values = Array.from<number | null | undefined>(chart.data[series] ?? []);
  return values.flatMap((value, index) => (value != null && values[index - 1] == null && values[index + 1] == null ? [index] : []));
}
