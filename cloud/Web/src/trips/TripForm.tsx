import { containerRoute, RequestError, send } from "../api/client";
import type { Trip } from "../api/types";
import { FormButton } from "../forms/Dialog";
import { celsiusOf, Field, numberOf, TemperatureField, temperatureField } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import { dayAndYear, timeField, typedTime, zoneName } from "../words/time";
import { tripsOf } from "./booking";

const longestText = 200;

const routeOf = (id: string, trip: Trip) => `${containerRoute(id)}/trips/${encodeURIComponent(trip.start)}`;

function weightOf(field: Fields) {
  if (/\.\d{3}$/.test(field("kg").trim())) throw new RequestError(0, "Write the weight without a point between thousands, like 24000.");
  return numberOf(field, "kg");
}

/** The API takes a second trip with the same start in place of the first, which nobody means by this form. */
async function enter(id: string, body: ReturnType<typeof bodyOf>) {
  const isSame = ({ source, start }: Trip) => source === "entered" && Date.parse(start) === Date.parse(body.start ?? "");
  if ((await tripsOf(id)).some(isSame)) throw new RequestError(0, "A trip with this start is entered already. Edit that one.");
  return send("POST", `${containerRoute(id)}/trips`, body);
}

/** A field that is as it was shown keeps its value, whose seconds or hundredths the field could not hold. */
function bodyOf(field: Fields, trip?: Trip) {
  const time = (name: string, old?: string | null) =>
    field(name) === "" ? null : old && timeField(old) === field(name) ? old : typedTime(field(name));
  const celsius = (name: string, old?: number | null) =>
    old != null && temperatureField(old) === field(name) ? old : celsiusOf(field, name);
  return {
    start: time("start", trip?.start),
    end: time("end", trip?.end),
    cargo: field("cargo"),
    cargo_kg: weightOf(field),
    setpoint_c: celsius("setpoint", trip?.setpoint_c),
    route: field("route"),
    customer: field("customer"),
    worst_ambient_c: celsius("ambient", trip?.worst_ambient_c),
    waypoints: field("route") === (trip?.route ?? "") ? (trip?.waypoints ?? undefined) : undefined,
  };
}

/** Enters a trip, or corrects one. One that was inferred from the samples becomes an entered one. */
export function TripButton({ id, trip }: { id: string; trip?: Trip }) {
  const isEntered = trip?.source === "entered";
  const save = (field: Fields) => (isEntered ? send("PUT", routeOf(id, trip), bodyOf(field, trip)) : enter(id, bodyOf(field, trip)));
  const text = (label: string, name: "cargo" | "route" | "customer", hint?: string) => (
    <Field label={label} name={name} hint={hint} maxLength={longestText} defaultValue={trip?.[name] ?? ""} />
  );

  return (
    <FormButton
      label={trip ? "Edit" : "Enter a trip"}
      about={trip && `the trip of ${dayAndYear(trip.start)}`}
      title={`${isEntered ? "Edit" : "Enter"} a trip of ${id}`}
      action="Save"
      onSubmit={save}
    >
      <div class="side-by-side">
        <Field label="Start" name="start" type="datetime-local" required defaultValue={trip && timeField(trip.start)} hint={zoneName()} />
        <Field label="End" name="end" type="datetime-local" defaultValue={trip?.end ? timeField(trip.end) : ""} hint="Empty if not known" />
        {text("Cargo", "cargo", "The report gives shelf life for kinds such as bananas or frozen fish")}
        <Field label="Weight, kg" name="kg" maxLength={8} defaultValue={`${trip?.cargo_kg ?? ""}`} />
        <TemperatureField
          label="Booked set point"
          name="setpoint"
          celsius={isEntered ? trip.setpoint_c : null}
          hint="This does not set the unit"
        />
        <TemperatureField
          label="Warmest outside air"
          name="ambient"
          celsius={trip?.worst_ambient_c}
          hint="What the inspection allows for"
        />
        {text("Route", "route")}
        {text("Customer", "customer", "Their users will see this trip")}
      </div>
    </FormButton>
  );
}

export function RemoveTripButton({ id, trip }: { id: string; trip: Trip }) {
  const about = `the trip of ${dayAndYear(trip.start)}`;
  return (
    <FormButton
      label="Remove"
      about={about}
      title={`Remove ${about}?`}
      action="Remove"
      danger
      onSubmit={() => send("DELETE", routeOf(id, trip))}
    >
      <p>Its booking goes, and its customer no longer sees it. The samples stay.</p>
    </FormButton>
  );
}
