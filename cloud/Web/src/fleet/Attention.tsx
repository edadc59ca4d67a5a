import { alertName } from "../alerts/words";
import { get } from "../api/client";
import type { Alert, Fleet, Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { containerAddress, Link, useAddress } from "../shell/address";
import { Pager } from "../shell/Pager";
import { Loaded, Panel } from "../shell/Panel";
import { Ago, Time } from "../shell/Time";
import { HealthMark, silentAfterHours } from "../status/Status";
import { cargoWhenRaised } from "../words/cargo";
import { count } from "../words/text";

const pageSize = 20;

export function Attention({ fleet }: { fleet: Fleet }) {
  const cursor = useAddress().searchParams.get("alerts");
  const alerts = usePolled(cursor, () => get<Page<Alert>>("/alerts", { open: "true", limit: pageSize, cursor }), 1000);
  const { silent } = fleet.health;
  const summary = (
    <span class="muted" role="status">
      {fleet.open_alerts > 0 && count(fleet.open_alerts, "open alert")}
    </span>
  );

  return (
    <Panel title="Needs attention" class="attention" aside={summary}>
      <Loaded from={alerts}>
        {({ items }) =>
          items.length === 0 ? (
            <p class="empty">
              <strong>No {cursor !== null && "more "}open alerts</strong>A fault appears here as soon as it is found.
            </p>
          ) : (
            <ul class="alerts">
              {items.map((alert) => (
                <AlertItem key={alert.id} alert={alert} now={fleet.now} />
              ))}
            </ul>
          )
        }
      </Loaded>
      <Pager label="Pages of alerts" parameter="alerts" next={alerts.data?.next} />
      {silent > 0 && (
        <p class="silence">
          <HealthMark health="silent" />
          <span>
            <strong>
              {count(silent, "container")} {silent === 1 ? "is" : "are"} silent.
            </strong>{" "}
            No sample for over {silentAfterHours} hours, so the state of the cargo is not known.
          </span>
        </p>
      )}
    </Panel>
  );
}

function AlertItem({ alert, now }: { alert: Alert; now: string }) {
  return (
    <li>
      <Link href={containerAddress(alert.container)}>
        <HealthMark health={alert.kind === "silence" ? "silent" : "fault"} />
        <strong>{alertName(alert)}</strong>
        <span class="muted">
          <Ago at={alert.raised} now={now} />
        </span>
        <span class="line">
          <span class="id">{alert.container}</span>{" "}
          <span class="muted">
            · raised <Time at={alert.raised} />
          </span>
        </span>
        <span class="line">{cargoWhenRaised(alert)}</span>
      </Link>
    </li>
  );
}
