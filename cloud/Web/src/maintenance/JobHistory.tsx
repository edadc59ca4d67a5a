import { send } from "../api/client";
import { Problem } from "../forms/Dialog";
import { TextArea } from "../forms/Field";
import { submitted } from "../forms/submitted";
import { useAction } from "../forms/useAction";
import { Panel } from "../shell/Panel";
import { Time } from "../shell/Time";
import { prose } from "../words/units";
import { longestText } from "./JobActions";
import { foundWords } from "./labels";
import { type Job, jobRoute, type Step } from "./types";

function deed({ kind, subject }: Step): string {
  const what = foundWords(subject ?? "");
  const deeds: Record<string, string> = {
    opened: `opened the job: ${what}`,
    renamed: `now names it: ${what}`,
    cleared: "no longer sees the fault",
    returned: "sees the fault again",
    acknowledged: "acknowledged it",
    assigned: `assigned it to ${subject ?? "nobody"}`,
    closed: `closed it, and found: ${what}`,
    corrected: `corrected what was found: ${what}`,
    confirmed: "confirmed that the fault is gone",
    reopened: "reopened it",
    dismissed: "let it rest",
  };
  return deeds[kind] ?? kind;
}

export function JobHistory({ job, mayComment }: { job: Job; mayComment: boolean }) {
  const { busy, problem, run } = useAction();
  const comment = submitted((field, form) =>
    run(() => send("POST", `${jobRoute(job.id)}/comments`, { text: field("text") }).then(() => form.reset())),
  );

  return (
    <Panel title="History" class="job-history">
      <ol>
        {job.history?.map((step) => (
          <li key={step.number}>
            <p>
              <strong>{step.by ?? "The twin"}</strong> {deed(step)}
            </p>
            <Time at={step.at} />
            {step.text !== null && (step.by === null ? <p class="muted">{prose(step.text)}</p> : <blockquote>{step.text}</blockquote>)}
          </li>
        ))}
      </ol>
      {mayComment && (
        <form class="fields" onSubmit={comment}>
          <TextArea label="Comment" name="text" required maxLength={longestText} />
          <Problem text={problem} />
          <div class="actions">
            <button type="submit" class="button" aria-disabled={busy}>
              Add comment
            </button>
          </div>
        </form>
      )}
    </Panel>
  );
}
