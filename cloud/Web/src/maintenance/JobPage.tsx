import { get } from "../api/client";
import { usePolled } from "../api/usePolled";
import { FindingItem } from "../container/Findings";
import { useMay, useViewer } from "../session/viewer";
import { containerAddress, Link, useTitle } from "../shell/address";
import { ContainerLink } from "../shell/ContainerLink";
import { NotFound } from "../shell/NotFound";
import { Loaded, Panel } from "../shell/Panel";
import { Time } from "../shell/Time";
import { faultWords } from "../words/faults";
import { prose } from "../words/units";
import { JobActions } from "./JobActions";
import { JobHistory } from "./JobHistory";
import { cargoWords, foundWords, RiskLabel, StateLabel, TimeLeft } from "./labels";
import { type Job, jobRoute } from "./types";

export function JobPage({ id }: { id: string }) {
  const job = usePolled(id, () => get<Job>(jobRoute(id)));
  return job.error?.status === 404 ? (
    <NotFound title="No such job" detail={job.error.message} />
  ) : (
    <Loaded from={job}>{(data) => <Shown job={data} />}</Loaded>
  );
}

function Shown({ job }: { job: Job }) {
  useTitle(`Job ${job.id}`);
  const mayWork = useMay("technician");
  return (
    <>
      <div class="page-head job-head">
        <h1>{faultWords(job.finding.fault).title}</h1>
        <ContainerLink id={job.container} />
        <span role="status">
          <StateLabel job={job} />
        </span>
        {mayWork && <JobActions job={job} />}
      </div>
      <div class="job">
        <div>
          <Standing job={job} />
          <Panel title="What the twin saw" aside={<Link href={containerAddress(job.container)}>See the charts</Link>}>
            <FindingItem finding={job.finding} />
          </Panel>
        </div>
        <JobHistory job={job} mayComment={mayWork} />
      </div>
    </>
  );
}

function Standing({ job }: { job: Job }) {
  const { now } = useViewer().fleet;
  const { urgency, closing, repair } = job;
  return (
    <Panel title={`Job ${job.id}`}>
      <dl class="job-facts">
        {urgency && (
          <>
            <dt>Risk to cargo</dt>
            <dd>
              <RiskLabel risk={urgency.risk} /> {urgency.reason}
            </dd>
            <dt>Time left</dt>
            <dd>
              <TimeLeft job={job} now={now} />
            </dd>
            <dt>Cargo</dt>
            <dd>{cargoWords(urgency)}</dd>
          </>
        )}
        <dt>Assigned to</dt>
        <dd>{job.assignee ?? <span class="muted">Nobody</span>}</dd>
        {closing && (
          <>
            <dt>{job.state === "open" ? "Found last time" : "Found"}</dt>
            <dd>
              {foundWords(closing.found)}{" "}
              <span class="muted">
                by {closing.by}, <Time at={closing.at} />
              </span>
            </dd>
          </>
        )}
        {repair && (
          <>
            <dt>The twin's check</dt>
            <dd>
              {repair.verdict === "still-there" && <strong>Fault still there. </strong>}
              {prose(repair.detail)}
            </dd>
          </>
        )}
      </dl>
    </Panel>
  );
}
