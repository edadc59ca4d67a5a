import { apiAddress, containerRoute, get } from "../api/client";
import type { Page, Trip } from "../api/types";
import { usePolled } from "../api/usePolled";
import { periodAddress } from "../charts/period";
import { useMay } from "../session/viewer";
import { Link, useAddress } from "../shell/address";
import { Download } from "../shell/Download";
import { Pager } from "../shell/Pager";
import { Loaded, Panel } from "../shell/Panel";
import { Day } from "../shell/Time";
import { number } from "../words/text";
import { setting } from "../words/units";
import { dayAndYear } from "../words/time";
import { differs } from "./booking";
import { RemoveTripButton, TripButton } from "./TripForm";

const pageSize = 4;

export function Trips({ id, now }: { id: string; now: string }) {
  const cursor = useAddress().searchParams.get("trips");
  const trips = usePolled(cursor, () => get<Page<Trip>>(`${containerRoute(id)}/trips`, { limit: pageSize, cursor }), 5000);

  return (
    <Panel title="Trips" class="trips" aside={useMay("operator") && <TripButton id={id} />}>
      <Loaded from={trips}>
        {({ items }) =>
          items.length === 0 ? (
            <p class="empty">No trip has been entered, and the samples show none.</p>
          ) : (
            <ul class="entries">
              {items.map((trip) => (
                <TripItem key={`${trip.start} ${trip.source}`} id={id} trip={trip} now={now} />
              ))}
            </ul>
          )
        }
      </Loaded>
      <Pager label="Pages of trips" parameter="trips" next={trips.data?.next} />
    </Panel>
  );
}

function TripItem({ id, trip, now }: { id: string; trip: Trip; now: string }) {
  const [isAhead, mayEdit] = [Date.parse(trip.start) > Date.parse(now), useMay("operator")];
  const about = <span class="unseen"> of the trip of {dayAndYear(trip.start)}</span>;
  const { setpoint_c: booked, source } = trip;
  const ran = trip.seen?.setpoint_c ?? null;
  const end = trip.end ?? trip.seen?.end;
  const facts = [
    booked !== null && `${source === "entered" ? "Booked" : "Ran"} at ${setting(booked)}`,
    trip.cargo_kg !== null && `${number(trip.cargo_kg)}\u00a0kg`,
    trip.route,
    trip.customer,
    source === "inferred" && "Inferred from the samples",
  ].filter(Boolean);

  return (
    <li>
      <strong>
        {isAhead && "Planned: "}
        {trip.cargo ?? "Cargo not entered"}
      </strong>
      <span class="muted">
        {!end && "From "}
        <Day at={trip.start} />
        {end && (
          <>
            {" "}
            to <Day at={end} />
          </>
        )}
      </span>
      <p>{facts.join(" · ")}</p>
      {booked !== null && ran !== null && differs(booked, ran) && (
        <p class="mismatch">The unit was set to {setting(ran)}, which is not what was booked.</p>
      )}
      <div class="tool-row">
        {!isAhead && (
          <>
            <Link
              class="button"
              href={periodAddress({ from: Date.parse(trip.start), to: Math.min(Date.parse(end ?? now), Date.parse(now)) })}
            >
              Charts{about}
            </Link>
            <Download href={apiAddress(`${containerRoute(id)}/report.pdf`, { trip: trip.start })}>Report{about}</Download>
          </>
        )}
        {mayEdit && <TripButton id={id} trip={trip} />}
        {mayEdit && source === "entered" && <RemoveTripButton id={id} trip={trip} />}
      </div>
    </li>
  );
}
