import { number } from "../words/text";
import { setting } from "../words/units";
import type { Program, ZoneOrder } from "./types";

const plain = (value: number) => number(value, Number.isInteger(value) ? 0 : 1);

export function programWords(program: Program): string {
  switch (program.kind) {
    case "schedule":
      return `Schedule: ${program.steps
        .map(({ setpoint_c, hours }) => `${setting(setpoint_c)}${hours === undefined ? "" : ` for ${plain(hours)} h`}`)
        .join(", then ")}`;
    case "cold-treatment":
      return (
        `Cold treatment: cargo at or under ${setting(program.limit_c)} for ${plain(program.days)} days, ` +
        `supply air no colder than ${setting(program.lowest_supply_c)}, then carried at ${setting(program.setpoint_c)}`
      );
    default:
      return (
        `${program.kind === "frozen" ? "Frozen" : "Chilled"} at ${setting(program.setpoint_c)}` +
        (program.lowest_supply_c === undefined ? "" : `, supply air no colder than ${setting(program.lowest_supply_c)}`)
      );
  }
}

export const zoneWords = (orders: ZoneOrder[]) =>
  orders
    .map(({ zone, on, setpoint_c }) =>
      [`Zone ${zone}`, on !== undefined && (on ? "on" : "off"), setpoint_c !== undefined && `at ${setting(setpoint_c)}`]
        .filter(Boolean)
        .join(" "),
    )
    .join("; ");
