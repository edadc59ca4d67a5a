import { get, send } from "../api/client";
import type { Page } from "../api/types";
import { type Polled, usePolled } from "../api/usePolled";
import { FormButton } from "../forms/Dialog";
import { Loaded, Panel } from "../shell/Panel";
import { type Column, Table } from "../shell/Table";
import { RuleButton } from "./RuleButton";
import type { Destination, Rule } from "./types";
import { kindWords, leastWords } from "./words";

export function Rules({ destinations: { data } }: { destinations: Polled<Page<Destination>> }) {
  const rules = usePolled(null, () => get<Page<Rule>>("/alert-rules"), 5000);
  const named = (ids: string[]) => ids.map((id) => data?.items.find((one) => one.id === id)?.name ?? "…").join(", ");

  function takes({ kinds, least_severity }: Rule) {
    const isAll = kinds.length === Object.keys(kindWords).length;
    return (
      <>
        {isAll ? "Any kind" : kinds.map((kind) => kindWords[kind]).join(", ")}
        <span class="aside-text">{leastWords[least_severity]}</span>
      </>
    );
  }

  function escalates({ escalate_after_minutes: minutes, escalate_to: to }: Rule) {
    if (minutes === null) return "Nothing more";
    return `After ${minutes % 60 === 0 ? `${minutes / 60} h` : `${minutes} min`}, ${to.length > 0 ? `tells ${named(to)}` : "a reminder"}`;
  }

  const tools = (rule: Rule) => (
    <>
      {data && <RuleButton rule={rule} destinations={data.items} />}
      <FormButton
        label="Remove"
        about={`the rule ${rule.name}`}
        title={`Remove ${rule.name}?`}
        action="Remove"
        danger
        onSubmit={() => send("DELETE", `/alert-rules/${rule.id}`)}
      >
        <p>Alerts that no other rule takes will show only in the dashboard.</p>
      </FormButton>
    </>
  );

  const columns: Column<Rule>[] = [
    { title: "Name", cell: ({ name, enabled }) => (enabled ? name : `${name} (off)`) },
    { title: "Takes", cell: takes },
    { title: "Tells", cell: ({ to }) => (to === null ? "Every destination" : named(to)) },
    { title: "If not taken up", cell: escalates },
    { title: "Actions", kind: "tools", cell: tools },
  ];

  return (
    <Panel title="Rules" aside={data && <RuleButton destinations={data.items} />}>
      <Loaded from={rules}>
        {({ items }) =>
          items.length > 0 ? (
            <Table columns={columns} items={items} keyOf={({ id }) => id} />
          ) : (
            <p class="empty">There is no rule, so no message is sent.</p>
          )
        }
      </Loaded>
    </Panel>
  );
}
