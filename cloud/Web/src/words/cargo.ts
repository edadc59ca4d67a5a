import type { Alert, Sample } from "../api/types";
import { temperature } from "./channels";

/** The mean of the probes, else the agent's estimate: the rule that the server uses for an alert. */
export function cargoOf(sample: Sample | null): { value?: number; estimated: boolean } {
  const probes = [sample?.cargo1_c, sample?.cargo2_c, sample?.cargo3_c].filter((value) => value !== undefined);
  return probes.length > 0
    ? { value: probes.reduce((sum, value) => sum + value) / probes.length, estimated: false }
    : { value: sample?.cargo_estimate_c, estimated: sample?.cargo_estimate_c !== undefined };
}

/** Halves go away from zero, as they do in the figures that are shown. */
const tenths = (value: number) => Math.sign(value) * Math.round(Math.abs(value) * 10);

/** States the difference and does not judge it: what a cargo tolerates depends on the cargo. */
export function cargoWhenRaised({ cargo_c, return_c, setpoint_c }: Alert): string {
  const value = cargo_c ?? return_c;
  if (value === null) return "No cargo temperature was reported then.";

  const stood = `${cargo_c === null ? "Return air" : "Cargo"} was at ${temperature(tenths(value) / 10)}`;
  if (setpoint_c === null) return `${stood}; no set point was reported.`;

  // The difference of the figures as they are shown, so that the sentence adds up.
  const above = tenths(value) - tenths(setpoint_c);
  return above === 0
    ? `${stood}, on its set point.`
    : `${stood}, ${temperature(Math.abs(above) / 10)} ${above > 0 ? "above" : "below"} its set point.`;
}
