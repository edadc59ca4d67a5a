import type { ComponentChildren } from "preact";
import { SearchFilter } from "../forms/Filters";
import { useAddress } from "../shell/address";
import { Time } from "../shell/Time";
import { sentenceCase } from "../words/text";
import { AdminList } from "./AdminList";

interface Entry {
  time: string;
  actor: string;
  actor_name: string | null;
  address: string | null;
  action: string;
  target: string | null;
  details: unknown;
  outcome: keyof typeof tones;
  reason: string | null;
}

const tones = { done: "passed", begun: "check", refused: "failed", failed: "failed" };
const longestDetails = 300;

function detailsOf({ details }: Entry): string {
  const text = details === null ? "" : JSON.stringify(details);
  return text.length > longestDetails ? `${text.slice(0, longestDetails)}…` : text;
}

const withAside = (text: ComponentChildren, aside: string | null) => (
  <>
    {text}
    {aside && <span class="aside-text">{aside}</span>}
  </>
);

export function AuditPage() {
  const query = useAddress().searchParams;
  return (
    <AdminList<Entry>
      title="Audit trail"
      about="Who changed what, or tried to. Newest first."
      route="/audit"
      query={{ actor: query.get("actor"), target: query.get("target") }}
      empty="No such entry."
      keyOf={({ time }, index) => `${time} ${index}`}
      tools={
        <>
          <SearchFilter label="Who, in full" placeholder="Who, as user:name" parameter="actor" cursor="page" maxLength={200} />
          <SearchFilter
            label="Container or user, in full"
            placeholder="Container or user"
            parameter="target"
            cursor="page"
            maxLength={200}
          />
        </>
      }
      columns={[
        { title: "When", cell: ({ time }) => <Time at={time} /> },
        { title: "Who", cell: ({ actor, actor_name, address }) => withAside(actor, [actor_name, address].filter(Boolean).join(" · ")) },
        { title: "What", cell: (entry) => withAside(entry.action.replace(/\/api\/v1|:[^}]*(?=})/g, ""), detailsOf(entry)) },
        { title: "Of", cell: ({ target }) => target },
        {
          title: "Outcome",
          cell: ({ outcome, reason }) => withAside(<span class={`verdict ${tones[outcome]}`}>{sentenceCase(outcome)}</span>, reason),
        },
      ]}
    />
  );
}
