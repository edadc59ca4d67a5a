import type { Channel, ZoneChannel } from "../api/types";
import { absent, number } from "./text";
import { degrees, shownTemperature } from "./units";
import { zoneNumbers } from "./zones";

interface ChannelWords {
  label: string;
  unit: string;
  decimals: number;
  /** The words for 0, 1, … of a channel that is a switch. */
  states?: string[];
}

const measure =
  (unit: string, decimals: number) =>
  (label: string): ChannelWords => ({ label, unit, decimals });
const celsius = measure("°C", 1);
const bar = measure("bar", 2);
const percent = measure("%", 1);
const watts = measure("W", 0);
const switched = (label: string, ...states: string[]): ChannelWords => ({ label, unit: "", decimals: 0, states });

const zoneChannels = Object.fromEntries(
  zoneNumbers.flatMap((zone) => [
    [`zone${zone}_air_c`, celsius(`Zone ${zone} air`)],
    [`zone${zone}_setpoint_c`, celsius(`Zone ${zone} set point`)],
    [`zone${zone}_on`, switched(`Zone ${zone}`, "Off", "On")],
  ]),
) as Record<ZoneChannel, ChannelWords>;

export const channels: Record<Channel, ChannelWords> = {
  ...zoneChannels,
  setpoint_c: celsius("Set point"),
  supply_c: celsius("Supply air"),
  return_c: celsius("Return air"),
  ambient_c: celsius("Outside air"),
  suction_c: celsius("Suction line"),
  discharge_c: celsius("Discharge line"),
  liquid_c: celsius("Liquid line"),
  evaporator_c: celsius("Evaporator coil"),
  suction_bar: bar("Suction pressure"),
  discharge_bar: bar("Discharge pressure"),
  compressor_hz: measure("Hz", 0)("Compressor"),
  expansion_pct: percent("Expansion valve"),
  economizer_pct: percent("Economizer valve"),
  heater_pct: percent("Heater"),
  condenser_fan: switched("Condenser fan", "Off", "Low", "High"),
  evaporator_fan: switched("Evaporator fan", "Off", "Low", "High"),
  defrost: switched("Defrost", "Off", "Running"),
  mains: switched("Mains power", "Off", "On"),
  door: switched("Door", "Closed", "Open"),
  power_w: watts("Power"),
  energy_kwh: measure("kWh", 1)("Energy meter"),
  cargo1_c: celsius("Cargo probe 1"),
  cargo2_c: celsius("Cargo probe 2"),
  cargo3_c: celsius("Cargo probe 3"),
  humidity_pct: percent("Humidity"),
  cargo_estimate_c: celsius("Cargo estimate"),
  cooling_request_w: watts("Cooling asked for"),
  commanded_setpoint_c: celsius("Commanded set point"),
};

const isTemperature = (channel: Channel) => channels[channel].unit === "°C";

/** The unit in which the user sees a channel, and a value in that unit. */
export const unitOf = (channel: Channel) => (isTemperature(channel) ? degrees() : channels[channel].unit);
export const shown = (channel: Channel, value: number) => (isTemperature(channel) ? shownTemperature(value) : value);

/** "−18.0 °C", "High" */
export function reading(channel: Channel, value: number | null | undefined): string {
  const { decimals, states } = channels[channel];
  return value == null ? absent : (states?.[value] ?? `${number(shown(channel, value), decimals)}\u00a0${unitOf(channel)}`);
}

export const temperature = (value: number | null | undefined) => reading("return_c", value);
