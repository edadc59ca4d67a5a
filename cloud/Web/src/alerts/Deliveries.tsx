import { get } from "../api/client";
import type { Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { useAddress } from "../shell/address";
import { Pager } from "../shell/Pager";
import { Loaded, Panel } from "../shell/Panel";
import { type Column, Table } from "../shell/Table";
import { Time } from "../shell/Time";
import { sentenceCase } from "../words/text";
import type { Delivery } from "./types";

const pageSize = 20;
const colours = { waiting: "check", delivered: "passed", failed: "failed" };

const outcome = ({ state, problem, next_try }: Delivery) => (
  <>
    <span class={`verdict ${colours[state]}`}>{sentenceCase(state)}</span>
    {problem !== null && <span class="aside-text">{problem}</span>}
    {next_try !== null && (
      <span class="aside-text">
        Next try <Time at={next_try} />
      </span>
    )}
  </>
);

const columns: Column<Delivery>[] = [
  { title: "Subject", cell: ({ subject }) => subject },
  { title: "Time", cell: ({ time }) => <Time at={time} /> },
  { title: "To", cell: ({ destination_name }) => destination_name },
  { title: "Outcome", cell: outcome },
  { title: "Tries", kind: "figure", cell: ({ tries }) => tries },
];

export function Deliveries() {
  const cursor = useAddress().searchParams.get("page");
  const page = usePolled(cursor, () => get<Page<Delivery>>("/alert-deliveries", { limit: pageSize, cursor }));
  return (
    <Panel title="Messages" aside={<span class="muted">The last 30 days</span>}>
      <Loaded from={page}>
        {({ items }) =>
          items.length > 0 ? <Table columns={columns} items={items} keyOf={({ id }) => id} /> : <p class="empty">None has been sent.</p>
        }
      </Loaded>
      <Pager label="Pages of messages" parameter="page" next={page.data?.next} />
    </Panel>
  );
}
