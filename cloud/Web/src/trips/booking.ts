import { containerRoute, get } from "../api/client";
import type { Page, Trip } from "../api/types";

export const tripsOf = async (id: string) => (await get<Page<Trip>>(`${containerRoute(id)}/trips`, { limit: 1000 })).items;

/** Set points are booked and keyed in to a tenth of a degree, in °C or in °F. */
export const differs = (oneC: number, otherC: number) => Math.abs(oneC - otherC) > 0.25;

/** The entered trip that is under way, from a list with the newest first. */
export function tripAt(trips: Trip[], now: string): Trip | undefined {
  const trip = trips.find(({ source, start }) => source === "entered" && Date.parse(start) <= Date.parse(now));
  const end = trip?.end ?? trip?.seen?.end;
  return end && Date.parse(end) < Date.parse(now) ? undefined : trip;
}

/** The first that is still to begin: a container is cooled for it beforehand. */
export const nextTrip = (trips: Trip[], now: string) => trips.filter(({ start }) => Date.parse(start) > Date.parse(now)).at(-1);
