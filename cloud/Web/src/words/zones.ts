import type { Sample } from "../api/types";

export const zoneNumbers = [1, 2, 3, 4] as const;

/** The zones of a multi-temperature unit, from the front wall; none for any other. One without a switch is on. */
export const zonesOf = (sample: Sample | null) =>
  zoneNumbers
    .map((zone) => ({
      zone,
      air: sample?.[`zone${zone}_air_c`],
      setpoint: sample?.[`zone${zone}_setpoint_c`],
      on: sample?.[`zone${zone}_on`] !== 0,
    }))
    .filter(({ air, setpoint }) => air !== undefined || setpoint !== undefined);

/** False for a truck or a multi-temperature unit, which the twin does not model. */
export const isContainer = (sample: Sample | null) => !sample?.unit_kind && zonesOf(sample).length === 0;

/** Null for a container. */
export function unitKindWords(sample: Sample | null): string | null {
  if (zonesOf(sample).length > 0 || sample?.unit_kind === 2) return "Multi-temperature";
  return isContainer(sample) ? null : sample?.unit_kind === 1 ? "Truck" : "Not a container";
}
