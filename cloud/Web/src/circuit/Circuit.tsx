import type { ComponentChildren } from "preact";
import type { Channel, Sample } from "../api/types";
import { Panel } from "../shell/Panel";
import { HealthMark } from "../status/Status";
import { reading } from "../words/channels";
import { faultWords } from "../words/faults";
import { type Part, partNames, partsOf } from "./places";
import "./circuit.css";

const coil = (x: number, y: number) => `M${x} ${y + 13}h10l5-8${"l10 16 10-16".repeat(4)}l10 16 5-8h10`;
const fan = (x: number, y: number) => `M${x} ${y}c-9-9-9 9 0 0s9 9 0 0c9-9-9-9 0 0s-9 9 0 0`;

/** The unit as a technician would sketch it, with its newest readings, and the parts in which a finding stands. */
export function Circuit({ sample, faults }: { sample: Sample; faults: string[] }) {
  const faulty = new Set(faults.flatMap(partsOf));
  const part = (name: Part, drawing: ComponentChildren) => (
    <g class={`part ${faulty.has(name) ? "faulty" : ""}`} data-part={name}>
      {drawing}
    </g>
  );
  const label = (x: number, y: number, anchor: "start" | "middle" | "end", words: string, channel?: Channel) => (
    <text x={x} y={y} text-anchor={anchor}>
      {words}
      {channel && sample[channel] !== undefined && (
        <tspan class="value" x={x} dy={13}>
          {reading(channel, sample[channel])}
        </tspan>
      )}
    </text>
  );
  const sensor = (x: number, y: number) => <circle cx={x} cy={y} r={5} />;

  return (
    <Panel title="Circuit" class="circuit">
      <svg
        viewBox="0 0 340 372"
        role="img"
        aria-label="Refrigerant runs from compressor to condenser, expansion valve, evaporator and back."
      >
        {part("walls", <rect class="hold" x={3} y={240} width={330} height={128} rx={6} />)}
        <g class={`pipes ${faulty.has("pipes") ? "faulty" : ""}`} data-part="pipes">
          <path class="hot" d="M300 136V71H230M110 71H40V190" />
          <path class="cold" d="M40 206V277H110M230 277H300V176" />
          <path class="side" d="M40 156H122M142 156H280" />
          <path class="arrows" d="M268 66l-6 5 6 5M35 118l5 6 5-6M72 272l6 5-6 5M295 262l5-6 5 6" />
        </g>
        {part("condenser", [<rect key="shell" x={110} y={58} width={120} height={26} rx={3} />, <path key="coil" d={coil(110, 58)} />])}
        {label(170, 99, "middle", "Condenser")}
        {part("condenser-fan", [<circle key="ring" cx={170} cy={36} r={13} />, <path key="blades" d={fan(170, 36)} />])}
        {label(190, 34, "start", "Fan", "condenser_fan")}
        {part("outside", sensor(16, 22))}
        {label(27, 20, "start", "Outside air", "ambient_c")}
        {label(49, 99, "start", "Liquid", "liquid_c")}
        {part("compressor", [<circle key="shell" cx={300} cy={156} r={20} />, <path key="cone" d="M285 169l8-31M315 169l-8-31" />])}
        {label(274, 171, "end", "Compressor", "compressor_hz")}
        {part("pressure", [sensor(300, 104), sensor(300, 222)])}
        {label(290, 102, "end", "Discharge", "discharge_bar")}
        {label(290, 216, "end", "Suction", "suction_bar")}
        {part("suction", sensor(266, 277))}
        {part("economizer", <path d="M122 148l20 16v-16l-20 16z" />)}
        {label(132, 129, "middle", "Economizer valve", "economizer_pct")}
        {part("expansion", <path d="M32 188l16 20h-16l16-20z" />)}
        {label(56, 196, "start", "Expansion valve", "expansion_pct")}
        {part("evaporator", [<rect key="shell" x={110} y={264} width={120} height={26} rx={3} />, <path key="coil" d={coil(110, 264)} />])}
        {label(170, 257, "middle", "Evaporator")}
        {part("heater", <path class="bare" d="M112 312h6l3-7 6 14 6-14 6 14 6-14 3 7h6" />)}
        {label(133, 342, "middle", "Heater", "heater_pct")}
        {part("evaporator-fan", [<circle key="ring" cx={205} cy={312} r={13} />, <path key="blades" d={fan(205, 312)} />])}
        {label(205, 342, "middle", "Fans", "evaporator_fan")}
        {part("supply", sensor(52, 312))}
        {label(52, 342, "middle", "Supply air", "supply_c")}
        {part("return", sensor(280, 312))}
        {label(280, 342, "middle", "Return air", "return_c")}
        {part("door", <rect x={329} y={294} width={8} height={60} rx={2} />)}
      </svg>
      {faults.length > 0 && (
        <ul class="places">
          {faults.map((fault) => (
            <li key={fault}>
              <HealthMark health="fault" />
              <span>
                <strong>{faultWords(fault).title}</strong>:{" "}
                {partsOf(fault)
                  .map((name) => partNames[name])
                  .join(" and ") || "its place is not known"}
              </span>
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}
