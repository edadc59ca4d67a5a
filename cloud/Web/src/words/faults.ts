import { sentenceCase } from "./text";

interface FaultWords {
  title: string;
  /** What it means, for someone who is no refrigeration engineer. */
  meaning: string;
}

const faults = new Map<string, FaultWords>(
  Object.entries({
    "condenser-fouling": {
      title: "Dirty condenser",
      meaning: "The outside coil sheds heat poorly, so the unit works harder and has less in reserve.",
    },
    "evaporator-airflow": {
      title: "Restricted airflow",
      meaning: "Too little air passes the cooling coil, so the cargo is cooled unevenly.",
    },
    "refrigerant-leak": { title: "Refrigerant leak", meaning: "The circuit is short of refrigerant. Cooling fades as more escapes." },
    overcharge: {
      title: "Too much refrigerant",
      meaning: "The circuit is overfilled, which raises its pressure and strains the compressor.",
    },
    "non-condensables": { title: "Air in the refrigerant", meaning: "Gas that does not condense raises the pressure and the power drawn." },
    "compressor-wear": { title: "Worn compressor", meaning: "The compressor moves less refrigerant than it should at its speed." },
    "expansion-valve": {
      title: "Expansion valve fault",
      meaning: "The valve that feeds the cooling coil does not pass what it is told to.",
    },
    "economizer-valve": {
      title: "Economizer valve fault",
      meaning: "The valve that boosts cooling of frozen cargo does not pass what it is told to.",
    },
    "condenser-fan": { title: "Condenser fan fault", meaning: "The outside fan moves too little air. The unit may stop in hot weather." },
    heater: {
      title: "Heater fault",
      meaning: "The heater does not give the heat asked of it, for defrosting or for keeping cargo from freezing.",
    },
    insulation: { title: "Damaged insulation", meaning: "More heat comes through the walls than a sound box lets in." },
    "door-open": { title: "Door open or leaking", meaning: "Outside air is getting into the hold." },
    "sensor-supply": {
      title: "Supply air sensor reads wrong",
      meaning: "Chilled cargo is controlled on this sensor, and may be colder or warmer than shown.",
    },
    "sensor-return": {
      title: "Return air sensor reads wrong",
      meaning: "Frozen cargo is controlled on this sensor, and may be colder or warmer than shown.",
    },
    "sensor-ambient": {
      title: "Outside air sensor reads wrong",
      meaning: "The outside temperature that the unit reports does not fit how it runs.",
    },
    "sensor-suction": {
      title: "Suction sensor reads wrong",
      meaning: "The unit meters its refrigerant by this sensor, and may feed too much or too little.",
    },
    "sensor-pressure": {
      title: "Pressure sensor reads wrong",
      meaning: "A reported pressure does not fit the temperatures in the circuit.",
    },
    unknown: { title: "Unexplained deviation", meaning: "The unit clearly runs unlike a healthy one, in a way that fits no known fault." },
  }),
);

/** A fault that this dashboard does not know keeps the server's name. */
export const faultWords = (name: string): FaultWords => faults.get(name) ?? { title: sentenceCase(name), meaning: "" };

export const faultNames = [...faults.keys()];
