import { display } from "../display/display";
import { count } from "./text";

const months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export const minuteMs = 60_000;
export const hourMs = 60 * minuteMs;
export const dayMs = 24 * hourMs;

type Time = string | number;

/** How far the user's clock is ahead of UTC at that time. */
export const offsetMs = (time: Time) => (display.zone === "utc" ? 0 : -new Date(time).getTimezoneOffset() * minuteMs);

/** A date whose UTC fields are those of the user's clock. */
const onClock = (time: Time) => new Date(new Date(time).getTime() + offsetMs(time));

/** "UTC", "UTC+5:45" */
function zoneAt(time: Time): string {
  const minutes = Math.round(offsetMs(time) / minuteMs);
  const [hours, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
  return minutes === 0 ? "UTC" : `UTC${minutes < 0 ? "−" : "+"}${hours}${rest === 0 ? "" : `:${`${rest}`.padStart(2, "0")}`}`;
}

/** The zone's name in the IANA database, such as "Europe/Copenhagen". */
export const zoneName = () => (display.zone === "utc" ? "UTC" : Intl.DateTimeFormat().resolvedOptions().timeZone);

/** "4 Mar" */
export function day(time: Time): string {
  const date = onClock(time);
  return `${date.getUTCDate()} ${months[date.getUTCMonth()] ?? ""}`;
}

/** "4 Mar 2026" */
export const dayAndYear = (time: Time) => `${day(time)} ${onClock(time).getUTCFullYear()}`;

/** "09:30" */
export const timeOfDay = (time: Time) => onClock(time).toISOString().slice(11, 16);

/** "4 Mar 09:30" */
export const dayAndTime = (time: Time) => `${day(time)} ${timeOfDay(time)}`;

/** "4 Mar 2026, 09:30 UTC" */
export const inFull = (time: Time) => `${dayAndYear(time)}, ${timeOfDay(time)} ${zoneAt(time)}`;

/** The value of a datetime-local field, and back to UTC. */
export const timeField = (time: Time) => onClock(time).toISOString().slice(0, 16);
export const typedTime = (field: string) => new Date(display.zone === "utc" ? `${field}Z` : field).toISOString();

export function ago(time: string, now: string): string {
  const elapsed = Date.parse(now) - Date.parse(time);
  if (elapsed < minuteMs) return "just now";
  if (elapsed < hourMs) return `${Math.floor(elapsed / minuteMs)} min ago`;
  if (elapsed < 2 * dayMs) return `${Math.floor(elapsed / hourMs)} h ago`;
  return `${count(Math.floor(elapsed / dayMs), "day")} ago`;
}
