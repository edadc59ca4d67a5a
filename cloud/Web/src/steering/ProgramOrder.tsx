import { useState } from "preact/hooks";
import { celsiusOf, Field, neededCelsius, numberOf, Select, TemperatureField } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import { isContainer } from "../words/zones";
import { type Order, OrderButton } from "./OrderButton";
import type { UnitProps } from "./SetpointOrders";
import type { Program } from "./types";
import { stepWarning, warningsOf } from "./warnings";
import { programWords } from "./words";

const kinds: Record<Program["kind"], string> = {
  frozen: "Frozen",
  chilled: "Chilled",
  "cold-treatment": "Cold treatment",
  schedule: "Schedule of set points",
};

const mostSteps = 48;

function programOf(field: Fields): Program {
  const kind = field("kind") as Program["kind"];
  if (kind === "schedule") {
    const steps = Array.from({ length: mostSteps }, (_, index) => index).filter((index) => field(`step${index}`) !== "");
    return {
      kind,
      steps: steps.map((index) => ({
        setpoint_c: neededCelsius(field, `step${index}`),
        hours: numberOf(field, `hours${index}`) ?? undefined,
      })),
    };
  }

  const setpoint_c = neededCelsius(field, "setpoint");
  return kind === "cold-treatment"
    ? {
        kind,
        setpoint_c,
        limit_c: neededCelsius(field, "limit"),
        days: numberOf(field, "days") ?? 0,
        lowest_supply_c: neededCelsius(field, "lowest"),
      }
    : { kind, setpoint_c, lowest_supply_c: celsiusOf(field, "lowest") ?? undefined };
}

export function ProgramOrder({ id, now, latest }: UnitProps) {
  async function read(field: Fields): Promise<Order> {
    const program = programOf(field);
    const stepsC = program.kind === "schedule" ? program.steps.map((step) => step.setpoint_c) : [program.setpoint_c];
    const first = await warningsOf(id, now, latest?.setpoint_c, stepsC[0] ?? 0);
    const later = stepsC.map((toC, index) => stepWarning(stepsC[index - 1] ?? toC, toC, `Step ${index + 1}`, `step ${index} at`));
    return { body: { program }, words: programWords(program), warnings: [...first, ...later.filter((warning) => warning !== false)] };
  }

  return (
    <OrderButton id={id} label="Program" read={read}>
      <ProgramFields mayTreat={isContainer(latest)} />
    </OrderButton>
  );
}

function ProgramFields({ mayTreat }: { mayTreat: boolean }) {
  const offered = Object.fromEntries(Object.entries(kinds).filter(([one]) => mayTreat || one !== "cold-treatment"));
  const [kind, setKind] = useState("frozen");
  const lowest = "Under this the cargo may be injured, and the unit holds back.";
  return (
    <>
      <Select label="Kind" name="kind" options={offered} onChange={setKind} />
      {kind === "schedule" && <Steps />}
      {kind === "cold-treatment" && (
        <div class="side-by-side">
          <TemperatureField label="Cargo at or under" name="limit" required hint="On all three probes" />
          <Field label="For days" name="days" required maxLength={6} hint="Without a break" />
        </div>
      )}
      {kind !== "schedule" && (
        <TemperatureField label={kind === "cold-treatment" ? "Set point afterwards" : "Set point"} name="setpoint" required />
      )}
      {kind === "chilled" && <TemperatureField label="Coldest supply air" name="lowest" hint={`Optional. ${lowest}`} />}
      {kind === "cold-treatment" && <TemperatureField label="Coldest supply air" name="lowest" required hint={lowest} />}
    </>
  );
}

function Steps() {
  const [count, setCount] = useState(2);
  return (
    <>
      {Array.from({ length: count }, (_, index) => (
        <div key={index} class="side-by-side">
          <TemperatureField label={`Step ${index + 1}`} name={`step${index}`} required />
          {index < count - 1 ? (
            <Field label={`Hours of step ${index + 1}`} name={`hours${index}`} required maxLength={7} />
          ) : (
            <p class="muted last-step">Holds until the next order.</p>
          )}
        </div>
      ))}
      <div class="tool-row">
        <button type="button" class="button" disabled={count === mostSteps} onClick={() => setCount(count + 1)}>
          Add a step
        </button>
        <button type="button" class="button" disabled={count === 2} onClick={() => setCount(count - 1)}>
          Remove the last
        </button>
      </div>
    </>
  );
}
