import type { Alert, AlertKind, Container, Severity } from "../api/types";
import { faultWords } from "../words/faults";
import { hourMs } from "../words/time";

export const kindWords: Record<AlertKind, string> = {
  finding: "Fault",
  excursion: "Temperature",
  setpoint: "Wrong set point",
  "power-cut": "Power cut",
  silence: "Silence",
};

export const severityWords: Record<Severity, string> = { warning: "Warning", alarm: "Alarm", critical: "Critical" };

export const leastWords: Record<Severity, string> = { warning: "Any severity", alarm: "Alarm or worse", critical: "Critical only" };

export const alertName = ({ fault, title }: Alert) => (fault === null ? title : faultWords(fault).title);

/** What makes a container's health "fault". */
export const troublesOf = ({ faults, conditions = [] }: Container) =>
  [...(faults.length > 0 || conditions.length === 0 ? ["finding" as const] : []), ...conditions].map((kind) => kindWords[kind]);

/** By the server's rule for messages. */
export const isOldNews = ({ raised, noticed = raised }: Alert) => Date.parse(noticed) - Date.parse(raised) > 2 * hourMs;
