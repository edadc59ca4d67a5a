import { differs, nextTrip, tripAt, tripsOf } from "../trips/booking";
import { difference, setting } from "../words/units";

const largeStepK = 5;

/** What should make an operator look again before a cargo goes to this set point: above all, a lost minus sign. */
export async function warningsOf(id: string, now: string, fromC: number | undefined, toC: number): Promise<string[]> {
  const trips = await tripsOf(id);
  const trip = tripAt(trips, now) ?? nextTrip(trips, now);
  const booked = trip?.setpoint_c ?? null;
  return [
    booked !== null && differs(booked, toC) && `${trip?.cargo ?? "The cargo"} is booked at ${setting(booked)}.`,
    fromC !== undefined && stepWarning(fromC, toC),
  ].filter((warning) => warning !== false);
}

export const stepWarning = (fromC: number, toC: number, to = "That", from = "the present") =>
  Math.abs(toC - fromC) >= largeStepK &&
  `${to} is ${difference(Math.abs(toC - fromC))} ${toC > fromC ? "warmer" : "colder"} than ${from} ${setting(fromC)}.`;
