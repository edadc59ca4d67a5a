import { containerRoute, get } from "../api/client";
import type { Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { useMay } from "../session/viewer";
import { Link } from "../shell/address";
import { Loaded, Panel } from "../shell/Panel";
import { Day } from "../shell/Time";
import { foundWords, JobLink, StateLabel } from "./labels";
import type { Job } from "./types";

const mostShown = 5;

/** A container's newest jobs. A customer gets nothing. */
export function ContainerJobs({ id }: { id: string }) {
  return useMay("viewer") ? <NewestJobs id={id} /> : null;
}

function NewestJobs({ id }: { id: string }) {
  const jobs = usePolled(id, () => get<Page<Job>>(`${containerRoute(id)}/jobs`, { limit: mostShown }), 5000);
  const all = jobs.data?.next && <Link href={`/maintenance?container=${encodeURIComponent(id)}`}>All jobs</Link>;
  return (
    <Panel title="Maintenance" class="container-jobs" aside={all}>
      <Loaded from={jobs}>
        {({ items }) =>
          items.length === 0 ? (
            <p class="empty">It has had no job.</p>
          ) : (
            <ul class="entries">
              {items.map((job) => (
                <li key={job.id}>
                  <JobLink job={job} />
                  <StateLabel job={job} />
                  <p>
                    Opened <Day at={job.opened} />.{" "}
                    {job.urgency ? job.urgency.reason : job.closing && `Found: ${foundWords(job.closing.found)}.`}
                    {job.urgency && job.assignee !== null && ` Assigned to ${job.assignee}.`}
                  </p>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Panel>
  );
}
