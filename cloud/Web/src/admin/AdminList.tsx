import type { ComponentChildren } from "preact";
import { get } from "../api/client";
import type { Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { useAddress, useTitle } from "../shell/address";
import { Pager } from "../shell/Pager";
import { Loaded, Panel } from "../shell/Panel";
import { type Column, Table } from "../shell/Table";
import "./admin.css";

interface ListProps<T> {
  title: string;
  about: string;
  route: string;
  query?: Record<string, string | null>;
  tools: ComponentChildren;
  empty: string;
  columns: Column<T>[];
  keyOf: (item: T, index: number) => string;
}

const pageSize = 50;

/** A page of the administration: one of the API's lists, with its cursor in the address. */
export function AdminList<T>({ title, about, route, query = {}, tools, empty, columns, keyOf }: ListProps<T>) {
  useTitle(title);
  const parameters = { ...query, limit: pageSize, cursor: useAddress().searchParams.get("page") };
  const page = usePolled(JSON.stringify(parameters), () => get<Page<T>>(route, parameters), 5000);

  return (
    <>
      <div class="page-head">
        <h1>{title}</h1>
        <p class="muted">{about}</p>
      </div>
      <Panel title="List" aside={<div class="filters">{tools}</div>}>
        <Loaded from={page}>
          {({ items, next }) =>
            items.length > 0 ? (
              <Table columns={columns} items={items} keyOf={keyOf} />
            ) : (
              <p class="empty">{next === null ? empty : "None so far. The next page looks further back."}</p>
            )
          }
        </Loaded>
        <Pager label={`Pages of ${title.toLowerCase()}`} parameter="page" next={page.data?.next} />
      </Panel>
    </>
  );
}

export function Standing({ revoked }: { revoked: string | null }) {
  return revoked === null ? <span class="verdict passed">Active</span> : <span class="verdict failed">Revoked</span>;
}
