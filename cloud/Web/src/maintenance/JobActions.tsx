import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { changedEvent, RequestError, send } from "../api/client";
import { FormDialog, Problem } from "../forms/Dialog";
import { Field, Select, TextArea } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import { useAction } from "../forms/useAction";
import { useViewer } from "../session/viewer";
import { faultNames } from "../words/faults";
import { foundWords, signatureOf } from "./labels";
import { type Job, jobRoute } from "./types";

export const longestText = 2000;

export function JobActions({ job }: { job: Job }) {
  const { me } = useViewer();
  const { busy, problem, run } = useAction();
  const [form, setForm] = useState<"assign" | "close">();
  const route = jobRoute(job.id);
  const isOpen = job.state === "open";
  const isClosed = !isOpen && job.state !== "gone";
  const shut = () => setForm(undefined);

  return (
    <div class="actions">
      <Problem text={problem} />
      {isOpen && !job.acknowledged && (
        <button type="button" class="button" aria-disabled={busy} onClick={() => run(() => send("POST", `${route}/acknowledgement`))}>
          Acknowledge
        </button>
      )}
      {isOpen && (
        <button type="button" class="button" onClick={() => setForm("assign")}>
          Assign
        </button>
      )}
      <button type="button" class={`button ${isOpen ? "primary" : ""}`} onClick={() => setForm("close")}>
        {isOpen ? "Close job" : isClosed ? "Correct what was found" : "Say what was found"}
      </button>
      {form === "assign" && (
        <JobForm
          job={job}
          title="Assign the job"
          action="Assign"
          onClose={shut}
          onSubmit={(field, version) => send("PUT", `${route}/assignee`, { version, assignee: field("assignee") })}
        >
          <Field
            label="Assign to"
            name="assignee"
            hint="A user's name, or any depot or contractor. Leave it empty for nobody."
            maxLength={100}
            defaultValue={job.assignee ?? signatureOf(me)}
          />
        </JobForm>
      )}
      {form === "close" && (
        <JobForm
          job={job}
          title={isClosed ? "Correct what was found" : "Close the job"}
          action="Save"
          onClose={shut}
          onSubmit={(field, version) => send("POST", `${route}/closing`, { version, found: field("found"), note: field("note") })}
        >
          <Findings job={job} isClosed={isClosed} />
        </JobForm>
      )}
    </div>
  );
}

/** Nothing is chosen beforehand: a default would count in the twin's favour. */
function Findings({ job, isClosed }: { job: Job; isClosed: boolean }) {
  const [{ finding, closing }] = useState(job);
  const [found, setFound] = useState(isClosed ? closing?.found : "");
  const others = faultNames.toSorted((one, other) => foundWords(one).localeCompare(foundWords(other)));
  const names = [finding.fault, ...finding.alternatives, "nothing", "other", ...others].filter((name) => name !== "unknown");
  const options = { "": "Choose…", ...Object.fromEntries(names.map((name) => [name, foundWords(name)])) };
  return (
    <>
      <Select
        label="What did you find?"
        name="found"
        required
        options={options}
        defaultValue={isClosed ? closing?.found : ""}
        onChange={setFound}
      />
      <TextArea
        label={found === "other" ? "What was it, and what did you do?" : "What did you do?"}
        name="note"
        hint={isClosed ? undefined : "Close the job once the work is done: the twin judges the running from then on."}
        required={found === "other"}
        maxLength={longestText}
        defaultValue={isClosed ? (closing?.note ?? "") : ""}
      />
    </>
  );
}

interface JobFormProps {
  job: Job;
  title: string;
  action: string;
  onSubmit: (field: Fields, version: number) => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

/** Sends the version that was in view when it opened. Once the user has been told of another's change, the next try goes through. */
function JobForm({ job, onSubmit, ...form }: JobFormProps) {
  const seen = useRef<number | null>(job.version);
  const submit = (field: Fields) =>
    onSubmit(field, seen.current ?? job.version).catch((error: unknown) => {
      if (RequestError.from(error).status === 409) {
        seen.current = null;
        dispatchEvent(new Event(changedEvent));
      }
      throw error;
    });
  return <FormDialog {...form} onSubmit={submit} />;
}
