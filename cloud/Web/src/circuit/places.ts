export const partNames = {
  pipes: "the refrigerant circuit",
  compressor: "the compressor",
  condenser: "the condenser",
  "condenser-fan": "the condenser fan",
  economizer: "the economizer valve",
  expansion: "the expansion valve",
  evaporator: "the evaporator",
  "evaporator-fan": "the evaporator fans",
  heater: "the heater",
  walls: "the walls",
  door: "the door",
  outside: "the outside air sensor",
  supply: "the supply air sensor",
  return: "the return air sensor",
  suction: "the suction line sensor",
  pressure: "a pressure sensor",
};

export type Part = keyof typeof partNames;

const places = new Map<string, Part[]>(
  Object.entries({
    "condenser-fouling": ["condenser"],
    "evaporator-airflow": ["evaporator", "evaporator-fan"],
    "refrigerant-leak": ["pipes"],
    overcharge: ["pipes"],
    "non-condensables": ["condenser"],
    "compressor-wear": ["compressor"],
    "expansion-valve": ["expansion"],
    "economizer-valve": ["economizer"],
    "condenser-fan": ["condenser-fan"],
    heater: ["heater"],
    insulation: ["walls"],
    "door-open": ["door"],
    "sensor-supply": ["supply"],
    "sensor-return": ["return"],
    "sensor-ambient": ["outside"],
    "sensor-suction": ["suction"],
    "sensor-pressure": ["pressure"],
  } satisfies Record<string, Part[]>),
);

/** None for a deviation that fits no known fault. */
export const partsOf = (fault: string) => places.get(fault) ?? [];
