import { containerRoute, get } from "../api/client";
import type { Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { SearchFilter } from "../forms/Filters";
import { useMay, useViewer } from "../session/viewer";
import { containerAddress, Link, useAddress, useTitle } from "../shell/address";
import { Pager } from "../shell/Pager";
import { Loaded, Panel } from "../shell/Panel";
import { Tabs } from "../shell/Tabs";
import { number } from "../words/text";
import { HitRatePanel } from "./HitRatePanel";
import { ClosedJobs, OpenJobs } from "./JobTables";
import { signatureOf } from "./labels";
import type { Job, JobCounts } from "./types";

const pageSize = 50;

const lists = {
  queue: { title: "Open jobs", state: "open", none: "No job is open. The twin opens one when it finds a fault." },
  mine: { title: "My jobs", state: "open", none: "No open job is assigned to you." },
  waiting: { title: "Waiting for running", state: "waiting", none: "No repair is waiting for the twin to confirm it." },
  done: { title: "Done", state: "done", none: "No job is done yet." },
};
type ListName = keyof typeof lists;

export function MaintenancePage() {
  useTitle("Maintenance");
  const { searchParams } = useAddress();
  const container = searchParams.get("container");
  const view = searchParams.get("view") ?? "queue";
  const counts = usePolled(null, () => get<JobCounts>("/maintenance/summary"), 5000).data;
  const counted = (label: string, jobs?: number) => (jobs ? `${label} (${number(jobs)})` : label);
  const labels = {
    queue: counted("Queue", counts?.open),
    ...(useMay("technician") ? { mine: "Mine" } : {}),
    waiting: counted("Waiting", counts?.waiting),
    done: "Done",
    "hit-rate": "Hit rate",
  };
  const tabs = Object.entries(labels).map(([name, label]) => ({
    label,
    href: name === "queue" ? "/maintenance" : `/maintenance?view=${name}`,
    current: container === null && name === view,
  }));

  return (
    <>
      <div class="page-head">
        <h1>Maintenance</h1>
        {counts && counts.open > 0 && (
          <p class="muted">
            {number(counts.by_risk.critical)} critical, {number(counts.unacknowledged)} not acknowledged
          </p>
        )}
      </div>
      <Tabs label="Jobs" tabs={tabs} />
      {container !== null ? (
        <JobsOfContainer key={container} container={container} />
      ) : view === "hit-rate" ? (
        <HitRatePanel />
      ) : (
        <JobList key={view} name={Object.hasOwn(lists, view) ? (view as ListName) : "queue"} />
      )}
    </>
  );
}

function JobList({ name }: { name: ListName }) {
  const { searchParams } = useAddress();
  const { me } = useViewer();
  const { title, state, none } = lists[name];
  const [search, cursor] = [searchParams.get("search"), searchParams.get("cursor")];
  const assignee = name === "mine" ? signatureOf(me) : name === "queue" ? searchParams.get("assignee") : null;
  const load = () => get<Page<Job>>("/maintenance/jobs", { state, assignee, search, cursor, limit: pageSize });
  const page = usePolled(`${search} ${assignee} ${cursor}`, load);
  const isFiltered = search !== null || cursor !== null || (name === "queue" && assignee !== null);
  const filters = (
    <div class="filters">
      <SearchFilter label="Find by container number" placeholder="Number or digits" parameter="search" cursor="cursor" />
      {name === "queue" && (
        <SearchFilter label="Assigned to, in full" placeholder="Assigned to" parameter="assignee" cursor="cursor" maxLength={100} />
      )}
    </div>
  );

  return (
    <Panel title={title} class="jobs" aside={filters}>
      <Loaded from={page}>
        {({ items, next }) =>
          items.length === 0 ? (
            <p class="empty">{next ? "None so far. Go on to the next page." : isFiltered ? "No job matches." : none}</p>
          ) : state === "open" ? (
            <OpenJobs jobs={items} />
          ) : (
            <ClosedJobs jobs={items} />
          )
        }
      </Loaded>
      <Pager label="Pages of jobs" parameter="cursor" next={page.data?.next} />
    </Panel>
  );
}

/** Where "All jobs" on a container's page leads. */
function JobsOfContainer({ container }: { container: string }) {
  const cursor = useAddress().searchParams.get("cursor");
  const page = usePolled(cursor, () => get<Page<Job>>(`${containerRoute(container)}/jobs`, { cursor, limit: pageSize }));
  const open = page.data?.items.filter((job) => job.state === "open") ?? [];
  const closed = page.data?.items.filter((job) => job.state !== "open") ?? [];
  return (
    <Panel title={`Jobs of ${container}`} class="jobs" aside={<Link href={containerAddress(container)}>Go to the container</Link>}>
      <Loaded from={page}>
        {({ items }) => (
          <>
            {items.length === 0 && <p class="empty">This container has had no job.</p>}
            {open.length > 0 && <OpenJobs jobs={open} />}
            {closed.length > 0 && <ClosedJobs jobs={closed} />}
          </>
        )}
      </Loaded>
      <Pager label="Pages of jobs" parameter="cursor" next={page.data?.next} />
    </Panel>
  );
}
