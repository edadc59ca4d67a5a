import { asOf, containerRoute, get } from "../api/client";
import type { Container, Finding, Inspection, Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { History } from "../charts/History";
import { usePeriod } from "../charts/period";
import { Circuit } from "../circuit/Circuit";
import { ContainerJobs } from "../maintenance/ContainerJobs";
import { useMay } from "../session/viewer";
import { Link, useTitle } from "../shell/address";
import { NotFound } from "../shell/NotFound";
import { Loaded } from "../shell/Panel";
import { Ago, Time } from "../shell/Time";
import { ContainerHealth, isSilent } from "../status/Status";
import { EnergyPanel } from "../steering/EnergyPanel";
import { Orders } from "../steering/Orders";
import { PlanPanel } from "../steering/PlanPanel";
import { Trips } from "../trips/Trips";
import { position } from "../words/text";
import { isContainer, unitKindWords } from "../words/zones";
import { Events } from "./Events";
import { Findings } from "./Findings";
import { InspectionPanel } from "./InspectionPanel";
import { KeyReadings, UnitReadings } from "./Readings";
import "./container.css";

export function ContainerPage({ id, now }: { id: string; now: string }) {
  const container = usePolled(id, () => asOf(now, get<Container>(containerRoute(id))), 1000);
  if (container.error?.status === 404 || container.error?.status === 400) {
    return <NotFound title="No such container" detail={container.error.message} />;
  }
  return <Loaded from={container}>{(data) => <Details container={data} now={data.asOf} />}</Loaded>;
}

function Details({ container, now }: { container: Container; now: string }) {
  const { container: id, latest, trip_ended: ended } = container;
  const findings = usePolled(id, () => get<Page<Finding>>(`${containerRoute(id)}/findings`));
  const isStaff = useMay("viewer");
  const inspection = usePolled(id, async () => (isStaff ? get<Inspection>(`${containerRoute(id)}/inspection`) : undefined));
  const period = usePeriod(latest?.time ?? now);
  const silent = isSilent(container, now);
  useTitle(id);

  return (
    <>
      <div class="page-head">
        <nav class="trail" aria-label="Breadcrumb">
          <Link href="/">Fleet</Link>
        </nav>
        <h1>{id}</h1>
        <ContainerHealth container={container} now={now} />
        <ul class="facts">
          {!isContainer(latest) && <li>{unitKindWords(latest)}</li>}
          {latest?.latitude !== undefined && latest.longitude !== undefined && <li>{position(latest.latitude, latest.longitude)}</li>}
          {!ended && <li>{container.online ? "Connected" : "Not connected"}</li>}
          {latest && (
            <li>
              Last sample <Ago at={latest.time} now={now} />
            </li>
          )}
          <li>
            <Link href={`/alerts?container=${id}&show=all`}>Its alerts</Link>
          </li>
        </ul>
      </div>
      {ended && (
        <p class="notice">
          <strong>
            Your trip ended <Time at={ended} />.
          </strong>{" "}
          All on this page is from then.
        </p>
      )}
      {latest === null && !ended && <p class="notice">This unit is registered, but has sent no sample yet.</p>}
      {latest && silent && !ended && (
        <p class="notice">
          <strong>
            Silent since <Time at={latest.time} />.
          </strong>{" "}
          All on this page is from then; the cargo's present state is not known.
        </p>
      )}
      {latest && <KeyReadings sample={latest} stale={silent || Boolean(ended)} />}
      <div class="columns">
        <div>
          <Findings findings={findings} through={container.diagnosed_through} judged={isContainer(latest)} />
          <ContainerJobs id={id} />
          {latest && <History container={container} period={period} findings={findings.data?.items ?? []} />}
          <Trips id={id} now={now} />
          <Events id={id} />
        </div>
        <div>
          {isStaff && <Orders id={id} now={now} latest={latest} wanted={inspection.data?.self_test ?? []} />}
          {latest && isContainer(latest) && <Circuit sample={latest} faults={container.faults} />}
          {isStaff && latest && <EnergyPanel container={container} period={period} />}
          {isStaff && latest && isContainer(latest) && <PlanPanel id={id} />}
          {isStaff && latest && <InspectionPanel id={id} inspection={inspection} />}
          {latest && <UnitReadings sample={latest} stale={silent || Boolean(ended)} />}
        </div>
      </div>
    </>
  );
}
