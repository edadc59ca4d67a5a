import { send } from "../api/client";
import type { Alert } from "../api/types";
import { Problem } from "../forms/Dialog";
import { useAction } from "../forms/useAction";
import { useMay, useViewer } from "../session/viewer";
import { ContainerLink } from "../shell/ContainerLink";
import { Ago, Time } from "../shell/Time";
import { cargoWhenRaised } from "../words/cargo";
import { position } from "../words/text";
import { prose } from "../words/units";
import { alertName, isOldNews, severityWords } from "./words";

export function AlertItem({ alert }: { alert: Alert }) {
  const { id, container, cleared, lapsed, acknowledged, noticed, place, severity } = alert;
  const [{ fleet }, mayAcknowledge, { busy, problem, run }] = [useViewer(), useMay("technician"), useAction()];
  const acknowledge = () => run(() => send("POST", "/alerts/acknowledgements", { alerts: [{ container, id }] }));
  const told = [...alert.evidence.map(prose), ...(alert.kind === "finding" ? [cargoWhenRaised(alert)] : [])];

  return (
    <li>
      <div>
        <span class={`verdict ${lapsed ? "warning" : cleared ? "passed" : severity}`}>
          {lapsed ? "Lapsed" : cleared ? "Cleared" : severityWords[severity]}
        </span>
      </div>
      <div class="told">
        <h3>
          {alertName(alert)} <ContainerLink id={container} />
        </h3>
        <p>{told.join(" ")}</p>
        {lapsed && <p>Nothing has shown that it is over. The box is now taken to be empty.</p>}
        {!cleared && <p>{prose(alert.advice)}</p>}
        <p class="muted">
          Raised <Time at={alert.raised} />, <Ago at={alert.raised} now={fleet.now} />
          {place && ` · near ${position(place.latitude, place.longitude)}`}
          {cleared && [lapsed ? " · watched until " : " · cleared ", <Time key="cleared" at={cleared} />]}
        </p>
        {noticed && isOldNews(alert) && (
          <p class="muted">
            <strong>Old news:</strong> its samples came late, on <Time at={noticed} />.
          </p>
        )}
        <Problem text={problem} />
      </div>
      <div class="taken">
        {acknowledged ? (
          <p class="muted">
            Acknowledged by {acknowledged.by}, <Time at={acknowledged.at} />
          </p>
        ) : (
          mayAcknowledge &&
          !cleared && (
            <button type="button" class="button" aria-disabled={busy} onClick={acknowledge}>
              Acknowledge
              <span class="unseen">{` ${alertName(alert)} on ${container}`}</span>
            </button>
          )
        )}
      </div>
    </li>
  );
}
