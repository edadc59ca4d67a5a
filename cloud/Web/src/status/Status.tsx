import { troublesOf } from "../alerts/words";
import type { Container, Health, Verdict } from "../api/types";
import { hourMs } from "../words/time";
import { isContainer } from "../words/zones";
import "./status.css";

export const worstFirst: Health[] = ["fault", "silent", "unknown", "ok"];

export const healthWords: Record<Health, string> = { fault: "Fault", silent: "Silent", unknown: "No data yet", ok: "Healthy" };

/** The server's rule. It calls a unit that is both faulty and silent "fault", and the silence must show too. */
export const silentAfterHours = 3;

export function isSilent({ health, latest, trip_ended }: Container, serverNow: string): boolean {
  const now = trip_ended ?? serverNow;
  return (
    health === "silent" || (health === "fault" && latest !== null && Date.parse(now) - Date.parse(latest.time) > silentAfterHours * hourMs)
  );
}

// Each state has a shape of its own, so that none depends on colour.
const shapes: Record<Health, string> = {
  fault: "M8 1.5 15 14H1z",
  silent: "M8 1.2 14.8 8 8 14.8 1.2 8z",
  unknown: "M3.5 3.5h9v9h-9z",
  ok: "M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3z",
};

export function HealthMark({ health }: { health: Health }) {
  return (
    <svg class={`mark ${health}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={shapes[health]} />
    </svg>
  );
}

function HealthLabel({ health, words = healthWords[health] }: { health: Health; words?: string }) {
  return (
    <span class={`status ${health}`}>
      <HealthMark health={health} />
      {words}
    </span>
  );
}

export function ContainerHealth({ container, now }: { container: Container; now: string }) {
  // Nothing has shown that a unit is healthy whose faults are not looked for.
  const unjudged = container.health === "ok" && !isContainer(container.latest);
  return (
    <span class="statuses">
      {container.health === "fault" ? (
        troublesOf(container).map((words) => <HealthLabel key={words} health="fault" words={words} />)
      ) : (
        <HealthLabel health={container.health} words={unjudged ? "No alert" : undefined} />
      )}
      {container.health === "fault" && isSilent(container, now) && <HealthLabel health="silent" />}
    </span>
  );
}

export const verdictWords: Record<Verdict, string> = { PASSED: "Passed", CHECK: "Check", FAILED: "Failed" };

export function VerdictLabel({ verdict }: { verdict: Verdict }) {
  return <span class={`verdict ${verdict.toLowerCase()}`}>{verdictWords[verdict]}</span>;
}
