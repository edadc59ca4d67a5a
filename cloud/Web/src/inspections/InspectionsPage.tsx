import { get, send } from "../api/client";
import { type Polled, usePolled } from "../api/usePolled";
import { FormButton } from "../forms/Dialog";
import { Field, numberOf } from "../forms/Field";
import { useMay } from "../session/viewer";
import { useTitle } from "../shell/address";
import { Figures } from "../shell/Figures";
import { Loaded, Panel } from "../shell/Panel";
import { count, number } from "../words/text";
import { ClearanceList } from "./ClearanceList";
import "./inspections.css";

interface Summary {
  containers: number;
  ready: number;
  need_check: number;
  hours_per_inspection: number;
  hours_saved: number;
}

const hours = (value: number) => `${number(value, Number.isInteger(value) || value >= 100 ? 0 : 1)}\u00a0h`;

export function InspectionsPage() {
  useTitle("Inspections");
  const summary = usePolled(null, () => get<Summary>("/inspections/summary"), 30_000);
  return (
    <>
      <div class="page-head">
        <h1>Inspections</h1>
      </div>
      <Totals summary={summary} />
      <ClearanceList />
    </>
  );
}

function Totals({ summary }: { summary: Polled<Summary> }) {
  const assumption = useMay("operator") && summary.data && (
    <FormButton
      label="Change the estimate"
      title="Hours for one inspection"
      action="Save"
      onSubmit={(field) => send("PUT", "/inspections/assumption", { hours_per_inspection: numberOf(field, "hours") })}
    >
      <Field
        label="Hours"
        name="hours"
        hint="The function test alone, from 0.1 to 24. A full one takes 2 to 12 hours, and a brief one about half an hour."
        required
        maxLength={6}
        defaultValue={`${summary.data.hours_per_inspection}`}
      />
    </FormButton>
  );

  return (
    <Panel title="The fleet now" aside={assumption}>
      <Loaded from={summary}>
        {({ containers, ready, need_check, hours_per_inspection, hours_saved }) => (
          <Figures
            figures={[
              { label: "Can go out", value: number(ready), detail: `of ${count(containers, "container")}, without a function test` },
              { label: "Need a check", value: number(need_check), detail: "failed, silent, or lacking evidence" },
              {
                label: "Hours saved",
                value: hours(hours_saved),
                detail: `an estimate, at ${hours(hours_per_inspection)} for each that can go`,
              },
            ]}
          />
        )}
      </Loaded>
      <p class="footnote">
        The visual part of a pre-trip inspection cannot be done from data. Every box still needs it, and its time is not counted as saved.
      </p>
    </Panel>
  );
}
