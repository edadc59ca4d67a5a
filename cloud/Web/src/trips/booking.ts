import type { Trip } from "../api/types";

/** Set points are booked and keyed in to a tenth of a degree, in °C or in °F. */
export const differs = (oneC: number, otherC: number) => Math.abs(oneC - otherC) > 0.25;

/** The entered trip that is under way, from a list with the newest first. */
export function tripAt(trips: Trip[], now: string): Trip | undefined {
  const trip = trips.find(({ source, start }) => source === "entered" && Date.parse(start) <= Date.parse(now));
  const end = trip?.end ?? trip?.seen?.end;
  return end && Date.parse(end) < Date.parse(now) ? undefined : trip;
}
