// The replies of /api/v1, as far as the dashboard reads them. Times are ISO 8601 in UTC.

export type Health = "fault" | "silent" | "unknown" | "ok";
export type Verdict = "PASSED" | "CHECK" | "FAILED";

export type Channel =
  | "setpoint_c"
  | "supply_c"
  | "return_c"
  | "ambient_c"
  | "suction_c"
  | "discharge_c"
  | "liquid_c"
  | "evaporator_c"
  | "suction_bar"
  | "discharge_bar"
  | "compressor_hz"
  | "expansion_pct"
  | "economizer_pct"
  | "heater_pct"
  | "condenser_fan"
  | "evaporator_fan"
  | "defrost"
  | "mains"
  | "door"
  | "power_w"
  | "energy_kwh"
  | "cargo1_c"
  | "cargo2_c"
  | "cargo3_c"
  | "humidity_pct"
  | "cargo_estimate_c"
  | "cooling_request_w"
  | "commanded_setpoint_c"
  | ZoneChannel;

export type ZoneChannel = `zone${1 | 2 | 3 | 4}_${"air_c" | "setpoint_c" | "on"}`;

/** A value that was not measured is absent, never zero. */
export type Sample = { time: string; unit_kind?: number; latitude?: number; longitude?: number } & Partial<Record<Channel, number>>;

export interface Page<T> {
  items: T[];
  next: string | null;
}

export interface Fleet {
  now: string;
  containers: number;
  health: Record<Health, number>;
  open_alerts: number;
}

export interface Container {
  container: string;
  health: Health;
  online: boolean;
  latest: Sample | null;
  diagnosed_through: string | null;
  faults: string[];
  conditions?: AlertKind[];
  /** Not for a customer. */
  verdict?: Verdict;
  /** For a customer only: when their trip ended, as of which all else is told. */
  trip_ended?: string | null;
}

export interface Me {
  id: string;
  name: string | null;
  role: string;
  customer: string | null;
}

export interface Finding {
  fault: string;
  since: string;
  raised: string;
  cleared?: string | null;
  confidence: number;
  evidence: string[];
  advice: string;
  basis: Basis;
  alternatives: string[];
  severity?: string;
  cost_kwh_per_day?: number;
  days_to_failure?: { least: number; most: number | null };
}

export type Basis = "own-history" | "earlier-trips" | "baseline" | "profile" | "sisters";

export type AlertKind = "finding" | "excursion" | "setpoint" | "power-cut" | "silence";
export type Severity = "warning" | "alarm" | "critical";

/** The temperatures are those at the time it was raised. */
export interface Alert extends Omit<Finding, "alternatives" | "fault"> {
  kind: AlertKind;
  fault: string | null;
  title: string;
  severity: Severity;
  noticed?: string;
  lapsed?: boolean;
  place?: { latitude: number; longitude: number };
  acknowledged?: { by: string; at: string };
  id: string;
  container: string;
  setpoint_c: number | null;
  return_c: number | null;
  cargo_c: number | null;
}

export interface Inspection {
  verdict: Verdict;
  checks: { name: string; verdict: Verdict; detail: string; last_seen?: string }[];
  issued: string | null;
  expires: string | null;
  next_trip: { setpoint_c: number; worst_ambient_c: number; start: string | null } | null;
  self_test: string[];
  note: string;
}

export interface Trip {
  start: string;
  end: string | null;
  cargo: string | null;
  cargo_kg: number | null;
  setpoint_c: number | null;
  route: string | null;
  customer: string | null;
  worst_ambient_c?: number | null;
  waypoints?: object[] | null;
  source: "entered" | "inferred";
  seen: { start: string; end: string | null; setpoint_c: number | null } | null;
}

export interface UnitEvent {
  time: string;
  kind: string;
  text: string;
}

export type Values = (number | null)[];

export interface Comparison {
  from: string;
  to: string;
  step_s: number;
  times: string[];
  measured: Partial<Record<Channel, Values>>;
  compared: Partial<Record<Channel, { measured: Values; expected: Values }>>;
}
