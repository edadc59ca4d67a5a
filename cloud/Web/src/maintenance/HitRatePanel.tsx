import { get } from "../api/client";
import { usePolled } from "../api/usePolled";
import { Figures } from "../shell/Figures";
import { Loaded, Panel } from "../shell/Panel";
import { type Column, Table } from "../shell/Table";
import { faultWords } from "../words/faults";
import { absent, count, number } from "../words/text";
import { foundWords } from "./labels";
import type { HitRate } from "./types";

/** Under this, one job more or less moves a share by over five points. */
const fewJobs = 20;

const share = (part: number, whole: number) => (whole === 0 ? absent : `${number((100 * part) / whole)}\u00a0%`);

const columns: Column<HitRate["by_fault"][number]>[] = [
  { title: "The twin said", cell: ({ fault }) => faultWords(fault).title },
  { title: "Closed", kind: "figure", cell: ({ hits }) => number(hits.closed) },
  {
    title: "Named right",
    kind: "figure",
    cell: ({ hits }) => (hits.closed === 0 ? absent : `${number(hits.named_right)} (${share(hits.named_right, hits.closed)})`),
  },
  { title: "Misnamed", kind: "figure", cell: ({ hits }) => number(hits.misnamed) },
  { title: "Nothing found", kind: "figure", cell: ({ hits }) => number(hits.nothing_found) },
  { title: "Went away", kind: "figure", cell: ({ hits }) => number(hits.unvisited) },
  {
    title: "Found instead",
    cell: (row) => row.found_instead.map(({ found, jobs }) => `${foundWords(found)} (${number(jobs)})`).join(", ") || null,
  },
];

export function HitRatePanel() {
  const rate = usePolled(null, () => get<HitRate>("/maintenance/hit-rate"), 30_000);
  return (
    <Panel title="How often the twin was right" class="hit-rate">
      <Loaded from={rate}>
        {({ overall: { closed, named_right, misnamed, nothing_found }, by_fault }) => {
          const figure = (label: string, jobs: number) => ({
            label,
            value: share(jobs, closed),
            detail: `${number(jobs)} of ${count(closed, "closed job")}`,
          });
          return by_fault.length === 0 ? (
            <p class="empty">No job has been closed yet. What technicians find will be counted here.</p>
          ) : (
            <>
              <Figures
                figures={[figure("Named right", named_right), figure("Misnamed", misnamed), figure("Nothing found", nothing_found)]}
              />
              <Table columns={columns} items={by_fault} keyOf={(row) => row.fault} />
              <p class="footnote">
                {closed < fewJobs && "These are too few jobs to judge the twin by. "}
                Each of the newest 10,000 jobs counts once, by its last closing. Findings that went away before anybody looked are not in
                the shares, and faults that the twin missed have no job.
              </p>
            </>
          );
        }}
      </Loaded>
    </Panel>
  );
}
