import type { Finding } from "../api/types";

export type Risk = "critical" | "high" | "medium" | "low";
type JobState = "open" | "waiting" | "confirmed" | "dismissed" | "gone";

export interface Job {
  id: string;
  container: string;
  state: JobState;
  version: number;
  opened: string;
  ended: string | null;
  finding: Finding;
  /** Null unless it is open. */
  urgency: { risk: Risk; reason: string; due: string | null; loaded: boolean; cargo: string | null } | null;
  acknowledged: { by: string; at: string } | null;
  assignee: string | null;
  /** The last one, which stays when the job is reopened. */
  closing: { by: string; at: string; found: string; note: string | null; named: string; outcome: Outcome } | null;
  repair: { verdict: "waiting" | "confirmed" | "still-there"; detail: string } | null;
  reopenings: number;
  /** Not in a list. */
  history?: Step[];
}

type Outcome = "named-right" | "misnamed" | "nothing-found";

export interface Step {
  number: number;
  kind: string;
  at: string;
  /** Null for the twin. */
  by: string | null;
  subject: string | null;
  text: string | null;
}

export interface JobCounts {
  open: number;
  unacknowledged: number;
  by_risk: Record<Risk, number>;
  waiting: number;
}

interface Hits {
  closed: number;
  named_right: number;
  misnamed: number;
  nothing_found: number;
  unvisited: number;
}

export interface HitRate {
  overall: Hits;
  by_fault: { fault: string; hits: Hits; found_instead: { found: string; jobs: number }[] }[];
}

export const jobRoute = (id: string) => `/maintenance/jobs/${encodeURIComponent(id)}`;
export const jobAddress = (id: string) => `/maintenance/${encodeURIComponent(id)}`;
