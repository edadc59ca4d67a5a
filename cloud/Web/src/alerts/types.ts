import type { AlertKind, Severity } from "../api/types";

export interface Destination {
  id: string;
  name: string;
  kind: "mail" | "webhook";
  address: string;
  /** Only in the answer that adds a webhook. */
  secret?: string;
}

export interface Rule {
  id: string;
  name: string;
  enabled: boolean;
  kinds: AlertKind[];
  least_severity: Severity;
  /** Null for every destination. */
  to: string[] | null;
  tell_cleared: boolean;
  escalate_after_minutes: number | null;
  escalate_to: string[];
}

export interface Delivery {
  id: string;
  time: string;
  destination_name: string;
  subject: string;
  state: "waiting" | "delivered" | "failed";
  tries: number;
  next_try: string | null;
  problem: string | null;
}
