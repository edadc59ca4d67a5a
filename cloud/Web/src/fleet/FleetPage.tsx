import type { Fleet } from "../api/types";
import { Link, useTitle } from "../shell/address";
import { HealthMark, healthWords, worstFirst } from "../status/Status";
import { count, number } from "../words/text";
import { Attention } from "./Attention";
import { ContainerList } from "./ContainerList";
import { FleetMap } from "./FleetMap";
import "./fleet.css";

const showList = () => document.querySelector(".container-list")?.scrollIntoView();

export function FleetPage({ fleet, customer }: { fleet: Fleet; customer: string | null }) {
  useTitle(fleet.open_alerts > 0 ? `Fleet (${count(fleet.open_alerts, "alert")})` : "Fleet");
  if (fleet.containers === 0) return customer === null ? <NoContainers /> : <NoTrips customer={customer} />;

  return (
    <>
      <div class="page-head">
        <h1>Fleet</h1>
        <p class="muted">{count(fleet.containers, "container")}</p>
        <ul class="counts" aria-label="Containers by health">
          {worstFirst.map((health) => (
            <li key={health} class={fleet.health[health] === 0 ? "none" : ""}>
              <Link href={`/?health=${health}`} onClickCapture={showList}>
                <HealthMark health={health} />
                <strong>{number(fleet.health[health])}</strong> {healthWords[health]}
              </Link>
            </li>
          ))}
        </ul>
      </div>
      <div class="overview">
        <Attention fleet={fleet} />
        <FleetMap total={fleet.containers} />
      </div>
      <ContainerList now={fleet.now} />
    </>
  );
}

function NoContainers() {
  return (
    <div class="panel card">
      <h1>No containers yet</h1>
      <p class="muted">
        An admin enrols the first one under <Link href="/admin/devices">Devices</Link>, or on the server:
        <code>reefer device add CSQU3054383 --data DIR</code>
        It then appears here by itself.
      </p>
    </div>
  );
}

function NoTrips({ customer }: { customer: string }) {
  return (
    <div class="panel card">
      <h1>No containers yet</h1>
      <p class="muted">A container appears here when a trip that is booked for {customer} begins.</p>
    </div>
  );
}
