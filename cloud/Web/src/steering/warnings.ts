import { containerRoute, get } from "../api/client";
import type { Page, Trip } from "../api/types";
import { differs, tripAt } from "../trips/booking";
import { difference, setting } from "../words/units";

const largeStepK = 5;

/** What should make an operator look again before a cargo goes to this set point: above all, a lost minus sign. */
export async function warningsOf(id: string, now: string, fromC: number | undefined, toC: number): Promise<string[]> {
  const trip = tripAt((await get<Page<Trip>>(`${containerRoute(id)}/trips`, { limit: 1000 })).items, now);
  const booked = trip?.setpoint_c ?? null;
  return [
    booked !== null && differs(booked, toC) && `${trip?.cargo ?? "This trip"} is booked at ${setting(booked)}.`,
    fromC !== undefined && stepWarning(fromC, toC),
  ].filter((warning) => warning !== false);
}

export const stepWarning = (fromC: number, toC: number) =>
  Math.abs(toC - fromC) >= largeStepK &&
  `That is ${difference(Math.abs(toC - fromC))} ${toC > fromC ? "warmer" : "colder"} than the present ${setting(fromC)}.`;
