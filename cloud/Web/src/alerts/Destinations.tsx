import { useState } from "preact/hooks";
import { useSecret } from "../admin/Secret";
import { send } from "../api/client";
import type { Page } from "../api/types";
import type { Polled } from "../api/usePolled";
import { FormButton } from "../forms/Dialog";
import { Field } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import { Loaded, Panel } from "../shell/Panel";
import { type Column, Table } from "../shell/Table";
import type { Destination } from "./types";

export function Destinations({ destinations }: { destinations: Polled<Page<Destination>> }) {
  const secret = useSecret();
  const [tested, setTested] = useState<string>();

  const add = (kind: Destination["kind"]) => async (field: Fields) => {
    const added = await send<Destination>("POST", "/alert-destinations", { kind, address: field("address"), name: field("name") });
    if (added.secret === undefined) return;
    secret.show({ title: "The new webhook", values: { Secret: added.secret }, advice: "The receiver checks signatures with it." });
  };

  const tools = ({ id, name }: Destination) => (
    <>
      <FormButton
        label="Test"
        about={name}
        title={`Send ${name} a test?`}
        action="Send"
        onSubmit={() => send("POST", `/alert-destinations/${id}/test`).then(() => setTested(name))}
      >
        <p>It is tried once, within a few seconds.</p>
      </FormButton>
      <FormButton
        label="Remove"
        about={name}
        title={`Remove ${name}?`}
        action="Remove"
        danger
        onSubmit={() => send("DELETE", `/alert-destinations/${id}`)}
      >
        <p>Messages that are waiting for it are given up.</p>
      </FormButton>
    </>
  );

  const columns: Column<Destination>[] = [
    { title: "Name", cell: ({ name }) => name },
    { title: "Kind", cell: ({ kind }) => (kind === "mail" ? "Mailbox" : "Webhook") },
    { title: "Address", cell: ({ kind, address }) => (kind === "mail" ? address : `${address}/…`) },
    { title: "Actions", kind: "tools", cell: tools },
  ];
  const buttons = (
    <div class="actions">
      <FormButton label="Add a mailbox" title="Add a mailbox" action="Add" onSubmit={add("mail")}>
        <Field label="Address" name="address" required maxLength={254} placeholder="reefers@example.com" />
        <Field label="Name" name="name" maxLength={60} hint="Empty for its address" />
      </FormButton>
      <FormButton label="Add a webhook" title="Add a webhook" action="Add" onSubmit={add("webhook")}>
        <Field label="Address" name="address" required maxLength={1000} placeholder="https://example.com/reefer" />
        <Field label="Name" name="name" maxLength={60} hint="Empty for its host" />
      </FormButton>
    </div>
  );

  return (
    <Panel title="Destinations" aside={buttons}>
      <Loaded from={destinations}>
        {({ items }) =>
          items.length > 0 ? (
            <Table columns={columns} items={items} keyOf={({ id }) => id} />
          ) : (
            <p class="empty">
              <strong>Nobody is told yet</strong>Until there is a mailbox or a webhook, alerts show only in the dashboard.
            </p>
          )
        }
      </Loaded>
      <div role="status">
        {tested !== undefined && <p class="footnote">A test for {tested} was queued. Messages, below, shows what became of it.</p>}
      </div>
      {secret.dialog}
    </Panel>
  );
}
