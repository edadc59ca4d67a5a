import { get, send } from "../api/client";
import type { Alert, Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { FormButton } from "../forms/Dialog";
import { SearchFilter, SelectFilter } from "../forms/Filters";
import { useMay, useViewer } from "../session/viewer";
import { useAddress, useTitle } from "../shell/address";
import { Pager } from "../shell/Pager";
import { Loaded, Panel } from "../shell/Panel";
import { count } from "../words/text";
import { AlertItem } from "./AlertItem";
import { kindWords, leastWords } from "./words";
import "./alerts.css";

const pageSize = 50;
const numberLength = 11;

export function AlertsPage() {
  const [{ fleet, me }, mayAcknowledge, address] = [useViewer(), useMay("technician"), useAddress().searchParams];
  const [show, typed] = [address.get("show"), address.get("container") ?? ""];
  const isPartial = typed !== "" && typed.replace(/[\s-]/g, "").length < numberLength;
  const query = {
    open: show === "all" ? null : "true",
    acknowledged: show === "waiting" ? "false" : null,
    container: typed === "" || isPartial ? null : typed,
    kind: address.get("kind"),
    severity: address.get("severity"),
    cursor: address.get("page"),
    limit: pageSize,
  };
  const page = usePolled(JSON.stringify(query), () => get<Page<Alert>>("/alerts", query));
  const waiting = page.data?.items.filter((alert) => !alert.cleared && !alert.acknowledged) ?? [];
  const isFiltered = [query.acknowledged, query.container, query.kind, query.severity, query.cursor].some((value) => value !== null);
  useTitle("Alerts");

  const shows = { "": "Open", ...(me.customer === null && { waiting: "Not acknowledged" }), all: "Open and cleared" };
  const severities = { "": leastWords.warning, alarm: leastWords.alarm, critical: leastWords.critical };
  const filters = (
    <div class="filters">
      <SearchFilter label="Container" placeholder="Container number" parameter="container" cursor="page" />
      <SelectFilter label="Show" parameter="show" cursor="page" options={shows} />
      <SelectFilter label="Kind" parameter="kind" cursor="page" options={{ "": "Any kind", ...kindWords }} />
      <SelectFilter label="Severity" parameter="severity" cursor="page" options={severities} />
    </div>
  );

  return (
    <>
      <div class="page-head">
        <h1>Alerts</h1>
        <p class="muted">{count(fleet.open_alerts, "open alert")}</p>
        <div class="actions">{mayAcknowledge && waiting.length > 1 && <AcknowledgeAll alerts={waiting} />}</div>
      </div>
      <Panel title="Newest first" aside={filters}>
        {isPartial && <p class="empty">Type the whole number, like CSQU3054383.</p>}
        {!isPartial && (
          <Loaded from={page}>
            {({ items, next }) =>
              items.length > 0 ? (
                <ul class="alert-list">
                  {items.map((alert) => (
                    <AlertItem key={alert.id} alert={alert} />
                  ))}
                </ul>
              ) : isFiltered ? (
                <p class="empty">{next === null ? "No alert is like this." : "None so far. The next page looks further back."}</p>
              ) : (
                <p class="empty">
                  <strong>No {show !== "all" && "open "}alerts</strong>
                  Faults, wrong temperatures, long power cuts and silence appear here.
                </p>
              )
            }
          </Loaded>
        )}
        <Pager label="Pages of alerts" parameter="page" next={page.data?.next} />
      </Panel>
    </>
  );
}

function AcknowledgeAll({ alerts }: { alerts: Alert[] }) {
  return (
    <FormButton
      label="Acknowledge all shown"
      title={`Acknowledge ${count(alerts.length, "alert")}?`}
      action="Acknowledge"
      onSubmit={() => send("POST", "/alerts/acknowledgements", { alerts: alerts.map(({ container, id }) => ({ container, id })) })}
    >
      <p>They stay open under your name, and nobody is reminded of them. This cannot be undone.</p>
    </FormButton>
  );
}
