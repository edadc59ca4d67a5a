import { RequestError, send } from "../api/client";
import { FormButton } from "../forms/Dialog";
import { Field, numberOf, Select } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import type { Destination, Rule } from "./types";
import { kindWords, leastWords } from "./words";

/** Edits the rule, or without one adds one. */
export function RuleButton({ rule, destinations }: { rule?: Rule; destinations: Destination[] }) {
  const names = Object.fromEntries(destinations.map(({ id, name }) => [id, name]));
  const ticked = [...(rule?.enabled === false ? [] : ["enabled"]), ...(rule?.tell_cleared === false ? [] : ["tell_cleared"])];

  function save(field: Fields, form: HTMLFormElement) {
    const all = (name: string) => new FormData(form).getAll(name);
    const minutes = numberOf(field, "minutes");
    if (all("to").length === 0) throw new RequestError(0, "Choose who is told.");
    if (minutes === null && all("escalate_to").length > 0) throw new RequestError(0, "Say after how many minutes it is escalated.");
    return send(rule ? "PUT" : "POST", rule ? `/alert-rules/${rule.id}` : "/alert-rules", {
      name: field("name"),
      enabled: all("options").includes("enabled"),
      kinds: all("kinds"),
      least_severity: field("severity"),
      to: all("to").includes("all") ? null : all("to"),
      tell_cleared: all("options").includes("tell_cleared"),
      escalate_after_minutes: minutes,
      escalate_to: all("escalate_to"),
    });
  }

  return (
    <FormButton
      label={rule ? "Edit" : "Add a rule"}
      about={rule?.name}
      title={rule ? "Edit the rule" : "Add a rule"}
      action="Save"
      onSubmit={save}
    >
      <Field label="Name" name="name" required maxLength={60} defaultValue={rule?.name} />
      <Choices legend="Kinds" name="kinds" options={kindWords} chosen={rule?.kinds ?? Object.keys(kindWords)} />
      <Select label="Severity" name="severity" options={leastWords} defaultValue={rule?.least_severity} />
      <Choices legend="Tell" name="to" options={{ all: "Every destination", ...names }} chosen={rule ? (rule.to ?? ["all"]) : []} />
      <Field
        label="Escalate after, minutes"
        name="minutes"
        type="number"
        min={1}
        max={10080}
        defaultValue={`${rule?.escalate_after_minutes ?? ""}`}
        hint="If nobody has acknowledged it. Empty for never. With nobody to escalate to, the same people are reminded."
      />
      {destinations.length > 0 && <Choices legend="Escalate to" name="escalate_to" options={names} chosen={rule?.escalate_to ?? []} />}
      <Choices
        legend="Options"
        name="options"
        options={{ tell_cleared: "Also tell when it is over", enabled: "The rule is on" }}
        chosen={ticked}
      />
    </FormButton>
  );
}

function Choices({ legend, name, options, chosen }: { legend: string; name: string; options: Record<string, string>; chosen: string[] }) {
  return (
    <fieldset class="choices">
      <legend>{legend}</legend>
      {Object.entries(options).map(([value, words]) => (
        <label key={value}>
          <input type="checkbox" name={name} value={value} defaultChecked={chosen.includes(value)} /> {words}
        </label>
      ))}
    </fieldset>
  );
}
