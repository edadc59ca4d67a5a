import { RequestError } from "../api/client";
import type { Sample } from "../api/types";
import { neededCelsius, Select, TemperatureField } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import { setting } from "../words/units";
import { zonesOf } from "../words/zones";
import { type Order, OrderButton } from "./OrderButton";
import type { ZoneOrder } from "./types";
import { stepWarning, warningsOf } from "./warnings";
import { zoneWords } from "./words";

export interface UnitProps {
  id: string;
  now: string;
  latest: Sample | null;
}

export function SetpointOrder({ id, now, latest }: UnitProps) {
  async function read(field: Fields): Promise<Order> {
    const celsius = neededCelsius(field, "setpoint");
    const warnings = await warningsOf(id, now, latest?.setpoint_c, celsius);
    return { body: { setpoint_c: celsius }, words: `Set point ${setting(celsius)}`, warnings };
  }

  const present = latest?.setpoint_c === undefined ? "" : `It is now ${setting(latest.setpoint_c)}. `;
  return (
    <OrderButton id={id} label="Set point" read={read}>
      <TemperatureField label="New set point" name="setpoint" required hint={`${present}A new one ends any program.`} />
    </OrderButton>
  );
}

export function ZonesOrder({ id, latest }: UnitProps) {
  const zones = zonesOf(latest);

  // An empty field leaves its zone as it is, so that nobody undoes a change that they have not seen.
  function read(field: Fields): Order {
    const orders = zones.flatMap(({ zone }): ZoneOrder[] => {
      const setpoint_c = field(`setpoint${zone}`) === "" ? undefined : neededCelsius(field, `setpoint${zone}`);
      const on = field(`on${zone}`) === "" ? undefined : field(`on${zone}`) === "on";
      return setpoint_c === undefined && on === undefined ? [] : [{ zone, setpoint_c, on }];
    });
    if (orders.length === 0) throw new RequestError(0, "Nothing is changed. Give a zone a new set point, or switch it.");

    const warnings = orders.flatMap(({ zone, setpoint_c, on }) => {
      const from = zones.find((one) => one.zone === zone)?.setpoint;
      const step = from !== undefined && setpoint_c !== undefined && stepWarning(from, setpoint_c);
      return [step && `Zone ${zone}: ${step}`, on === false && `Zone ${zone} will no longer be cooled, or watched.`];
    });
    return { body: { zones: orders }, words: zoneWords(orders), warnings: warnings.filter((warning) => warning !== false) };
  }

  return (
    <OrderButton id={id} label="Zones" read={read}>
      <p class="muted">A set point that is left empty stays as it is.</p>
      {zones.map(({ zone, setpoint, on }) => (
        <fieldset key={zone} class="zone-order">
          <legend>
            Zone {zone}{" "}
            <span class="muted">
              {[on ? "On" : "Off", setpoint !== undefined && `set to ${setting(setpoint)}`].filter(Boolean).join(", ")}
            </span>
          </legend>
          <TemperatureField label="New set point" name={`setpoint${zone}`} />
          <Select label="Switch" name={`on${zone}`} options={{ "": on ? "Leave on" : "Leave off", on: "Switch on", off: "Switch off" }} />
        </fieldset>
      ))}
    </OrderButton>
  );
}
