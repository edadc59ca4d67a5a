export type OrderStatus = "pending" | "applied" | "refused" | "expired";

export interface Answer {
  status: OrderStatus;
  reason: string | null;
  sent: string;
  expires: string;
}

export type Program =
  | { kind: "frozen" | "chilled"; setpoint_c: number; lowest_supply_c?: number }
  | { kind: "schedule"; steps: { setpoint_c: number; hours?: number }[] }
  | { kind: "cold-treatment"; setpoint_c: number; limit_c: number; days: number; lowest_supply_c: number };

export interface ZoneOrder {
  zone: number;
  setpoint_c?: number;
  on?: boolean;
}

/** Before the first set point or program, its answer's keys are null. */
export type Desired = (Answer | { status: null }) & {
  setpoint_c: number | null;
  program: Program | null;
  self_test: (Answer & { asked: { parts: string[] } }) | null;
  zones?: (Answer & { asked: ZoneOrder[] }) | null;
};

export interface Plan {
  made: string;
  until: string;
  known_until: string;
  spans: { from: string; to: string; cooling_w: number }[];
  text: string;
}

export interface EnergyUse {
  used_kwh: number | null;
  measured_h: number;
  saved_estimate_kwh: number | null;
  saved_estimate_pct: number | null;
  steered_h: number;
}
