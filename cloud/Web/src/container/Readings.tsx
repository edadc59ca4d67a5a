import type { Channel, Sample } from "../api/types";
import { Panel } from "../shell/Panel";
import { Time } from "../shell/Time";
import { cargoOf } from "../words/cargo";
import { channels, reading, temperature } from "../words/channels";
import { setting } from "../words/units";
import { zonesOf } from "../words/zones";

interface ReadingsProps {
  sample: Sample;
  stale: boolean;
}

const keyChannels: Channel[] = ["setpoint_c", "supply_c", "return_c", "ambient_c", "power_w"];

const groups: [string, Channel[]][] = [
  ["Hold", ["cargo1_c", "cargo2_c", "cargo3_c", "cargo_estimate_c", "humidity_pct", "door"]],
  ["Refrigerant", ["suction_bar", "discharge_bar", "suction_c", "discharge_c", "liquid_c", "evaporator_c"]],
  ["Machinery", ["compressor_hz", "expansion_pct", "economizer_pct", "heater_pct", "condenser_fan", "evaporator_fan", "defrost"]],
  ["Power and control", ["mains", "energy_kwh", "cooling_request_w", "commanded_setpoint_c"]],
];

export function KeyReadings({ sample, stale }: ReadingsProps) {
  const [cargo, zones] = [cargoOf(sample), zonesOf(sample)];
  return (
    <dl class={`panel key-readings ${stale ? "stale" : ""}`}>
      {zones.map(({ zone, air, setpoint, on }) => (
        <div key={zone}>
          <dt>Zone {zone}</dt>
          <dd>
            {temperature(air)} <small>{on ? setpoint !== undefined && `Set to ${setting(setpoint)}` : "Switched off"}</small>
          </dd>
        </div>
      ))}
      {zones.length === 0 && (
        <div>
          <dt>{cargo.estimated ? "Cargo, estimated" : "Cargo"}</dt>
          <dd>{temperature(cargo.value)}</dd>
        </div>
      )}
      {keyChannels
        .filter((channel) => zones.length === 0 || sample[channel] !== undefined)
        .map((channel) => (
          <Reading key={channel} channel={channel} sample={sample} />
        ))}
    </dl>
  );
}

/** All that the unit reports beside the key readings. */
export function UnitReadings({ sample, stale }: ReadingsProps) {
  const reported = groups
    .map(([title, members]) => ({ title, members: members.filter((channel) => sample[channel] !== undefined) }))
    .filter(({ members }) => members.length > 0);
  if (reported.length === 0) return null;

  return (
    <Panel
      title={stale ? "Last values" : "Present values"}
      aside={
        <span class="muted">
          <Time at={sample.time} />
        </span>
      }
    >
      {reported.map(({ title, members }) => (
        <div key={title} class="readings">
          <h3>{title}</h3>
          <dl>
            {members.map((channel) => (
              <Reading key={channel} channel={channel} sample={sample} />
            ))}
          </dl>
        </div>
      ))}
    </Panel>
  );
}

function Reading({ channel, sample }: { channel: Channel; sample: Sample }) {
  return (
    <div>
      <dt>{channels[channel].label}</dt>
      <dd>{reading(channel, sample[channel])}</dd>
    </div>
  );
}
