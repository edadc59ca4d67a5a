import { useViewer } from "../session/viewer";
import { type Column, Table } from "../shell/Table";
import { Ago } from "../shell/Time";
import { useKeptFocus } from "../shell/useKeptFocus";
import { absent } from "../words/text";
import { prose } from "../words/units";
import { cargoWords, foundWords, JobLink, RiskLabel, StateLabel, TimeLeft } from "./labels";
import type { Job } from "./types";

const named: Column<Job> = {
  title: "Job",
  cell: (job) => (
    <>
      <JobLink job={job} />
      <small>{job.container}</small>
    </>
  ),
};

export function OpenJobs({ jobs }: { jobs: Job[] }) {
  const { now } = useViewer().fleet;
  useKeptFocus();
  const columns: Column<Job>[] = [
    named,
    {
      title: "Risk to cargo",
      cell: ({ urgency }) =>
        urgency && (
          <>
            <RiskLabel risk={urgency.risk} />
            <small>{urgency.reason}</small>
          </>
        ),
    },
    { title: "Time left", cell: (job) => <TimeLeft job={job} now={now} /> },
    { title: "Cargo", cell: ({ urgency }) => urgency && cargoWords(urgency) },
    { title: "Raised", cell: ({ finding }) => <Ago at={finding.raised} now={now} /> },
    {
      title: "Status",
      cell: (job) => (
        <>
          <StateLabel job={job} />
          {job.assignee !== null && <small>{job.assignee}</small>}
        </>
      ),
    },
  ];
  return <Table columns={columns} items={jobs} keyOf={(job) => job.id} />;
}

export function ClosedJobs({ jobs }: { jobs: Job[] }) {
  const { now } = useViewer().fleet;
  const columns: Column<Job>[] = [
    named,
    { title: "Found", cell: ({ closing }) => (closing ? foundWords(closing.found) : absent) },
    {
      title: "Closed",
      cell: ({ closing, ended, opened }) => (
        <>
          <Ago at={closing?.at ?? ended ?? opened} now={now} />
          {closing && <small>by {closing.by}</small>}
        </>
      ),
    },
    {
      title: "Status",
      cell: (job) => (
        <>
          <StateLabel job={job} />
          {job.state === "waiting" && job.repair && <small>{prose(job.repair.detail)}</small>}
        </>
      ),
    },
  ];
  return <Table columns={columns} items={jobs} keyOf={(job) => job.id} />;
}
