import type { Channel, Comparison, Values } from "../api/types";
import { channels } from "../words/channels";
import { zoneNumbers } from "../words/zones";
import { type Spell, spellsOf } from "./spells";

export interface Line {
  label: string;
  values: Values;
  /** Names a colour of the theme: --line-supply. */
  colour: "setpoint" | "supply" | "return" | "cargo" | "cargo2" | "cargo3" | "outside" | "measured" | "expected";
  /** Only measurements are solid. A band still shows when another line lies on it, as it does while all is well. */
  style: "solid" | "dashed" | "band";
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
  spells: Spell[];
}

const holdLines: [Channel, Line["colour"], Line["style"]][] = [
  ["setpoint_c", "setpoint", "dashed"],
  ["supply_c", "supply", "solid"],
  ["return_c", "return", "solid"],
  ["cargo1_c", "cargo", "solid"],
  ["cargo2_c", "cargo2", "solid"],
  ["cargo3_c", "cargo3", "solid"],
  ["cargo_estimate_c", "cargo", "dashed"],
];

/** Each with its least span. The high side comes first: most faults show there. */
const comparedChannels: [Channel, number][] = [
  ["discharge_bar", 2],
  ["liquid_c", 4],
  ["power_w", 400],
  ["suction_bar", 0.2],
  ["expansion_pct", 2],
  ["supply_c", 2],
  ["return_c", 2],
];

const isValue = (value: number | null) => value !== null;

export function plotsOf(comparison: Comparison, isFixed: boolean): { hold: Plot[]; outside?: Plot; compared: Plot[] } {
  const { times, measured, compared } = comparison;
  const spells = spellsOf(comparison);

  // A voyage that is younger than the period fills the width.
  const firsts = Object.values(measured)
    .map((values) => values.findIndex(isValue))
    .filter((index) => index >= 0);
  const start = isFixed ? 0 : Math.min(times.length, ...firsts);
  const shownTimes = times.slice(start).map((time) => Date.parse(time));

  function plot(title: string, channel: Channel, leastSpan: number, candidates: Line[]): Plot | undefined {
    const lines = candidates.filter(({ values }) => values.some(isValue)).map((line) => ({ ...line, values: line.values.slice(start) }));
    return lines.length > 0 ? { title, channel, leastSpan, times: shownTimes, lines, spells } : undefined;
  }

  const line = (channel: Channel, colour: Line["colour"], style: Line["style"]): Line => ({
    label: channels[channel].label,
    values: measured[channel] ?? [],
    colour,
    style,
  });

  // A zone that is switched off is held to no set point. The switch, like all values, is a mean over the step.
  const whileOn = (zone: (typeof zoneNumbers)[number]) =>
    (measured[`zone${zone}_setpoint_c`] ?? []).map((value, index) => ((measured[`zone${zone}_on`]?.[index] ?? 1) < 0.5 ? null : value));

  return {
    hold: [
      plot(
        "In the hold",
        "return_c",
        3,
        holdLines.map((drawn) => line(...drawn)),
      ),
      ...zoneNumbers.map((zone) =>
        plot(`Zone ${zone}`, "return_c", 3, [
          { ...line(`zone${zone}_setpoint_c`, "setpoint", "dashed"), label: "Set point", values: whileOn(zone) },
          { ...line(`zone${zone}_air_c`, "return", "solid"), label: "Air" },
        ]),
      ),
    ].flatMap((one) => one ?? []),
    outside: plot("Outside", "ambient_c", 6, [line("ambient_c", "outside", "solid")]),
    compared: comparedChannels.flatMap(
      ([channel, leastSpan]) =>
        plot(channels[channel].label, channel, leastSpan, [
          { label: "Expected", values: compared[channel]?.expected ?? [], colour: "expected", style: "band" },
          { label: "Measured", values: compared[channel]?.measured ?? [], colour: "measured", style: "solid" },
        ]) ?? [],
    ),
  };
}
