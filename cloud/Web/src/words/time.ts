import { count } from "./text";

// Everything is in UTC, as are the server's own sentences: a fleet has no one local time.
const months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export const minuteMs = 60_000;
export const hourMs = 60 * minuteMs;
export const dayMs = 24 * hourMs;

type Time = string | number;

/** "4 Mar" */
export function day(time: Time): string {
  const date = new Date(time);
  return `${date.getUTCDate()} ${months[date.getUTCMonth()] ?? ""}`;
}

/** "4 Mar 2026" */
export const dayAndYear = (time: Time) => `${day(time)} ${new Date(time).getUTCFullYear()}`;

/** "09:30" */
export const timeOfDay = (time: Time) => new Date(time).toISOString().slice(11, 16);

/** "4 Mar 09:30" */
export const dayAndTime = (time: Time) => `${day(time)} ${timeOfDay(time)}`;

/** "4 Mar 2026, 09:30 UTC" */
export const inFull = (time: Time) => `${dayAndYear(time)}, ${timeOfDay(time)} UTC`;

export function ago(time: string, now: string): string {
  const elapsed = Date.parse(now) - Date.parse(time);
  if (elapsed < minuteMs) return "just now";
  if (elapsed < hourMs) return `${Math.floor(elapsed / minuteMs)} min ago`;
  if (elapsed < 2 * dayMs) return `${Math.floor(elapsed / hourMs)} h ago`;
  return `${count(Math.floor(elapsed / dayMs), "day")} ago`;
}
