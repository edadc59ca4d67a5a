import { useAddress } from "../shell/address";
import { count } from "../words/text";
import { dayAndTime, dayMs, hourMs } from "../words/time";

export const periodsInDays = [1, 3, 7, 30];
const usualDays = 7;

/** Five-minute means over a day. */
export const points = 288;

const [shortestMs, longestMs] = [hourMs, 400 * dayMs];

/** The time that a container's page shows, in milliseconds since 1970. */
export interface Period {
  from: number;
  to: number;
  /** Set while it follows the newest sample. */
  days?: number;
  /** The same for as long as the user's choice is. */
  key: string;
}

/** `?from=&to=` for a fixed time, or else `?days=` up to the newest sample. */
export function usePeriod(newest: string): Period {
  const query = useAddress().searchParams;
  const [from, to] = [Date.parse(query.get("from") ?? ""), Date.parse(query.get("to") ?? "")];
  if (from < to && to - from <= longestMs) return { from, to, key: `${from} ${to}` };

  // The period moves on by whole steps, or each new sample would regroup all the others and the lines would tremble.
  const days = periodsInDays.find((period) => `${period}` === query.get("days")) ?? usualDays;
  const stepMs = (days * dayMs) / points;
  const end = Math.ceil(Date.parse(newest) / stepMs) * stepMs;
  return { from: end - days * dayMs, to: end, days, key: `${days}` };
}

const iso = (time: number) => new Date(time).toISOString().replace(".000", "");

export const rangeOf = ({ from, to }: Pick<Period, "from" | "to">) => ({ from: iso(from), to: iso(to) });

export const periodWords = ({ from, to, days }: Period) =>
  days === undefined ? `${dayAndTime(from)} to ${dayAndTime(to)}` : `Last ${days === 1 ? "day" : count(days, "day")}`;

/** This page's address with another period. A fixed one is brought to whole minutes, and to a length that can be drawn. */
export function periodAddress(choice: { days: number } | { from: number; to: number }): string {
  const address = new URL(location.href);
  for (const name of ["days", "from", "to"]) address.searchParams.delete(name);
  if ("days" in choice) {
    address.searchParams.set("days", `${choice.days}`);
  } else {
    const length = Math.round(Math.min(longestMs, Math.max(shortestMs, choice.to - choice.from)) / 60_000) * 60_000;
    const from = Math.round((choice.from + choice.to - length) / 120_000) * 60_000;
    for (const [name, value] of Object.entries(rangeOf({ from, to: from + length }))) address.searchParams.set(name, value);
  }
  return address.pathname + address.search;
}
