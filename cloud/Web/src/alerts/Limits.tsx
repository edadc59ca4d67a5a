import { get, RequestError, send } from "../api/client";
import { usePolled } from "../api/usePolled";
import { FormButton } from "../forms/Dialog";
import { Field, numberOf } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import { Loaded, Panel } from "../shell/Panel";
import { count } from "../words/text";
import { degrees, difference, shownDifference, typedDifference } from "../words/units";

const labels = {
  frozen_warm_k: "Frozen, too warm by",
  chilled_warm_k: "Chilled, too warm by",
  chilled_cold_k: "Chilled, too cold by",
  excursion_minutes: "Excursion lasts",
  pull_down_hours: "Pull-down stalls for",
  setpoint_k: "Set point differs by",
  setpoint_minutes: "Set point differs for",
  power_cut_hours: "Power cut lasts",
  silence_hours: "Silence lasts",
  gather_minutes: "Wait for neighbours",
};

type Key = keyof typeof labels;
type AlertLimits = Record<Key, number> & { booked_only: boolean };

const keys = Object.keys(labels) as Key[];
const isKelvin = (key: Key) => key.endsWith("_k");
const labelOf = (key: Key) => `${labels[key]}, ${isKelvin(key) ? degrees() : key.replace(/.*_/, "")}`;
const shown = (key: Key, value: number) => Math.round((isKelvin(key) ? shownDifference(value) : value) * 100) / 100;
const lasting = (value: number, unit: string) => (Number.isInteger(value) ? count(value, unit) : `${value} ${unit}s`);

export function Limits() {
  const limits = usePolled(null, () => get<AlertLimits>("/alert-limits"), 5000);
  return (
    <Panel title="Limits" aside={limits.data && <LimitsButton limits={limits.data} />}>
      <Loaded from={limits}>
        {(data) => (
          <dl class="alert-limits">
            {Object.entries(described(data)).map(([name, words]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{words}</dd>
              </div>
            ))}
          </dl>
        )}
      </Loaded>
    </Panel>
  );
}

function described(limits: AlertLimits) {
  const [warm, cold] = [difference(limits.chilled_warm_k), difference(limits.chilled_cold_k)];
  const excursion = lasting(limits.excursion_minutes, "minute");
  const when = limits.booked_only ? "during an entered trip" : "while it may hold a cargo";
  return {
    "Frozen cargo": `Return air ${difference(limits.frozen_warm_k)} over its set point for ${excursion}`,
    "Chilled cargo": `Supply air ${warm} over or ${cold} under for ${excursion}`,
    "Pull-down": `No closer to the set point in ${lasting(limits.pull_down_hours, "hour")}`,
    "Set point": `More than ${difference(limits.setpoint_k)} from the booking for ${lasting(limits.setpoint_minutes, "minute")}`,
    "Power cut and silence": `Off for ${lasting(limits.power_cut_hours, "hour")} or silent for ${limits.silence_hours}, ${when}`,
    "One message for a ship": `These two wait ${lasting(limits.gather_minutes, "minute")} for others nearby`,
  };
}

function LimitsButton({ limits }: { limits: AlertLimits }) {
  function save(field: Fields) {
    const typed = keys.map((key) => {
      const value = numberOf(field, key);
      if (value === null) throw new RequestError(0, `"${labelOf(key)}" is empty.`);
      return [key, isKelvin(key) ? typedDifference(value) : value] as const;
    });
    return send("PUT", "/alert-limits", { ...Object.fromEntries(typed), booked_only: field("booked_only") !== "" });
  }

  return (
    <FormButton label="Change the limits" title="Change the limits" action="Save" onSubmit={save}>
      <div class="limit-fields">
        {keys.map((key) => (
          <Field key={key} label={labelOf(key)} name={key} required maxLength={8} defaultValue={`${shown(key, limits[key])}`} />
        ))}
      </div>
      <div class="choices">
        <label>
          <input type="checkbox" name="booked_only" defaultChecked={limits.booked_only} /> Power cuts and silence count only on entered
          trips
        </label>
      </div>
    </FormButton>
  );
}
