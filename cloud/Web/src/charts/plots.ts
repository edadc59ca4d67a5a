import type { Channel, Comparison, Values } from "../api/types";
import { channels } from "../words/channels";

export interface Line {
  label: string;
  values: Values;
  /** Names a colour of the theme: --line-supply. */
  colour: "setpoint" | "supply" | "return" | "cargo" | "outside" | "measured" | "expected";
  /** Dashed lines are not measurements. */
  dashed?: boolean;
}

export interface Plot {
  title: string;
  /** Gives the unit and the decimals. */
  channel: Channel;
  /** The axis spans at least this, so that sensor noise does not look like an event. */
  leastSpan: number;
  /** Milliseconds since 1970. */
  times: number[];
  lines: Line[];
}

const holdLines: [Channel, Line["colour"], boolean][] = [
  ["setpoint_c", "setpoint", true],
  ["supply_c", "supply", false],
  ["return_c", "return", false],
  ["cargo1_c", "cargo", false],
  ["cargo_estimate_c", "cargo", true],
];

/** Each with its least span. The high side comes first: most faults show there. */
const comparedChannels: [Channel, number][] = [
  ["discharge_bar", 2],
  ["liquid_c", 4],
  ["power_w", 400],
  ["suction_bar", 0.2],
  ["expansion_pct", 10],
  ["supply_c", 2],
  ["return_c", 2],
];

const isValue = (value: number | null) => value !== null;

export function plotsOf({ times, measured, compared }: Comparison): { hold?: Plot; outside?: Plot; compared: Plot[] } {
  // A voyage that is younger than the period fills the width.
  const firsts = Object.values(measured)
    .map((values) => values.findIndex(isValue))
    .filter((index) => index >= 0);
  const start = Math.min(times.length, ...firsts);
  const shownTimes = times.slice(start).map((time) => Date.parse(time));

  function plot(title: string, channel: Channel, leastSpan: number, candidates: Line[]): Plot | undefined {
    const lines = candidates.filter(({ values }) => values.some(isValue)).map((line) => ({ ...line, values: line.values.slice(start) }));
    return lines.length > 0 ? { title, channel, leastSpan, times: shownTimes, lines } : undefined;
  }

  const line = (channel: Channel, colour: Line["colour"], dashed = false): Line => ({
    label: channels[channel].label,
    values: measured[channel] ?? [],
    colour,
    dashed,
  });

  return {
    hold: plot(
      "In the hold",
      "return_c",
      3,
      holdLines.map((entry) => line(...entry)),
    ),
    outside: plot("Outside", "ambient_c", 6, [line("ambient_c", "outside")]),
    compared: comparedChannels.flatMap(
      ([channel, leastSpan]) =>
        plot(channels[channel].label, channel, leastSpan, [
          { label: "Measured", values: compared[channel]?.measured ?? [], colour: "measured" },
          { label: "Expected", values: compared[channel]?.expected ?? [], colour: "expected", dashed: true },
        ]) ?? [],
    ),
  };
}
