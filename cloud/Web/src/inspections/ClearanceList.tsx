import { apiAddress, containerRoute, get } from "../api/client";
import type { Inspection, Page, Verdict } from "../api/types";
import { usePolled } from "../api/usePolled";
import { SearchFilter, SelectFilter } from "../forms/Filters";
import { useViewer } from "../session/viewer";
import { useAddress } from "../shell/address";
import { ContainerLink } from "../shell/ContainerLink";
import { Pager } from "../shell/Pager";
import { Loaded, Panel } from "../shell/Panel";
import { type Column, Table } from "../shell/Table";
import { Ago, Day } from "../shell/Time";
import { sentenceCase } from "../words/text";
import { prose } from "../words/units";

interface Clearance {
  container: string;
  ready: boolean;
  verdict: Verdict;
  reasons: Inspection["checks"];
  issued: string | null;
  expires: string | null;
  last_sample: string | null;
  next_trip: string | null;
  self_test: string[];
}

const pageSize = 50;
const choices = { "": "All", true: "Can go out", false: "Need a check" };
const none: Record<string, string> = {
  "": "The fleet has no containers yet.",
  true: "No container can go out without a check.",
  false: "No container needs a check.",
};

export function ClearanceList() {
  const { searchParams } = useAddress();
  const { now } = useViewer().fleet;
  const [ready, search, cursor] = [searchParams.get("ready"), searchParams.get("search"), searchParams.get("cursor")];
  const load = () => get<Page<Clearance>>("/inspections", { ready, search, cursor, limit: pageSize });
  const page = usePolled(`${ready} ${search} ${cursor}`, load, 5000);
  const filters = (
    <div class="filters">
      <SelectFilter label="Show" parameter="ready" cursor="cursor" options={choices} />
      <SearchFilter label="Find by container number" placeholder="Number or digits" parameter="search" cursor="cursor" />
    </div>
  );
  const columns: Column<Clearance>[] = [
    {
      title: "Container",
      cell: ({ container }) => <ContainerLink id={container} />,
    },
    { title: "Result", cell: (box) => <Result box={box} /> },
    { title: "Why", cell: (box) => <Why box={box} /> },
    { title: "Next trip", cell: ({ next_trip }) => next_trip && <Day at={next_trip} /> },
    { title: "Last sample", cell: ({ last_sample }) => (last_sample ? <Ago at={last_sample} now={now} /> : "never") },
    {
      title: "Certificate",
      kind: "tools",
      cell: ({ container, issued }) =>
        issued && (
          <a class="button" href={apiAddress(`${containerRoute(container)}/inspection/certificate.pdf`)} download>
            Certificate<span class="unseen"> of {container}</span>
          </a>
        ),
    },
  ];

  return (
    <Panel title="Containers" class="clearances" aside={filters}>
      <Loaded from={page}>
        {({ items, next }) =>
          items.length > 0 ? (
            <Table columns={columns} items={items} keyOf={(box) => box.container} />
          ) : (
            <p class="empty">
              {next ? "None so far. Go on to the next page." : search || cursor ? "No container matches." : none[ready ?? ""]}
            </p>
          )
        }
      </Loaded>
      <Pager label="Pages of containers" parameter="cursor" next={page.data?.next} />
    </Panel>
  );
}

function Result({ box: { ready, verdict } }: { box: Clearance }) {
  const [words, look] = ready ? ["Can go out", "passed"] : verdict === "FAILED" ? ["Needs repair", "failed"] : ["Needs a check", "check"];
  return <span class={`verdict ${look}`}>{words}</span>;
}

function Why({ box: { reasons, expires, self_test } }: { box: Clearance }) {
  const [first, ...rest] = reasons;
  if (first === undefined)
    return (
      <>
        Every check passed.
        {expires && (
          <>
            {" "}
            It holds until <Day at={expires} />.
          </>
        )}
      </>
    );
  return (
    <>
      <strong>{sentenceCase(first.name)}:</strong> {prose(first.detail)}
      {rest.length > 0 && <small>Also open: {rest.map(({ name }) => sentenceCase(name).toLowerCase()).join(", ")}.</small>}
      {self_test.length > 0 && first.verdict !== "FAILED" && (
        <small>A self-test may bring evidence: ask for it on the container's page.</small>
      )}
    </>
  );
}
