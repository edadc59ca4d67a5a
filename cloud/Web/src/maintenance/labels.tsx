import type { Me } from "../api/types";
import { Link } from "../shell/address";
import { faultWords } from "../words/faults";
import { count, sentenceCase } from "../words/text";
import { dayMs, hourMs, inFull } from "../words/time";
import { type Job, jobAddress, type Risk } from "./types";
import "./maintenance.css";

/** The name under which the server records what somebody does. */
export const signatureOf = (me: Me) => me.name ?? me.id.replace(/^user:/, "");

export const foundWords = (found: string) =>
  found === "other" ? "Something else" : found === "nothing" ? "Nothing wrong" : faultWords(found).title;

export const RiskLabel = ({ risk }: { risk: Risk }) => <span class={`verdict risk-${risk}`}>{sentenceCase(risk)}</span>;

function stateWords({ state, acknowledged, reopenings, closing }: Job): [words: string, look: string] {
  switch (state) {
    case "open":
      return acknowledged ? ["Acknowledged", "plain"] : reopenings > 0 ? ["Reopened", "failed"] : ["New", "news"];
    case "waiting":
      return ["Waiting for running", "check"];
    case "confirmed":
      return [closing?.found === "nothing" ? "Readings normal again" : "Repair confirmed", "passed"];
    case "dismissed":
      return ["Nothing found", "plain"];
    case "gone":
      return ["Went away", "plain"];
  }
}

export function StateLabel({ job }: { job: Job }) {
  const [words, look] = stateWords(job);
  return <span class={`verdict ${look}`}>{words}</span>;
}

export function JobLink({ job }: { job: Job }) {
  return (
    <Link class="id" href={jobAddress(job.id)}>
      {faultWords(job.finding.fault).title}
      <span class="unseen">, job {job.id}</span>
    </Link>
  );
}

export function TimeLeft({ job: { urgency, finding }, now }: { job: Job; now: string }) {
  if (!urgency?.due) {
    const words = !urgency?.loaded || finding.cleared ? "No deadline" : finding.days_to_failure ? "Over 30 days" : "Not known";
    return <span class="muted">{words}</span>;
  }

  const left = Date.parse(urgency.due) - Date.parse(now);
  const span = left < 2 * dayMs ? `${Math.max(Math.round(left / hourMs), 1)} h` : count(Math.round(left / dayMs), "day");
  return (
    <span title={inFull(urgency.due)}>{!urgency.loaded ? `Next trip in ${span}` : left > 0 ? `May fail in ${span}` : "May fail now"}</span>
  );
}

export function cargoWords({ loaded, cargo }: NonNullable<Job["urgency"]>): string {
  if (loaded) return cargo ?? "Not entered; taken as loaded";
  return cargo === null ? "Empty" : `Empty; next: ${cargo}`;
}
