import { apiAddress, asOf, get } from "../api/client";
import type { Container, Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { SearchFilter, SelectFilter } from "../forms/Filters";
import { useMay } from "../session/viewer";
import { useAddress } from "../shell/address";
import { ContainerLink } from "../shell/ContainerLink";
import { Download } from "../shell/Download";
import { Pager } from "../shell/Pager";
import { Loaded, Panel } from "../shell/Panel";
import { Ago } from "../shell/Time";
import { useKeptFocus } from "../shell/useKeptFocus";
import { ContainerHealth, healthWords, isSilent, VerdictLabel, verdictWords } from "../status/Status";
import { cargoOf } from "../words/cargo";
import { temperature } from "../words/channels";
import { faultWords } from "../words/faults";
import { isContainer, unitKindWords, zonesOf } from "../words/zones";

const pageSize = 50;

export function ContainerList({ now }: { now: string }) {
  const address = useAddress().searchParams;
  const query = { search: address.get("search"), health: address.get("health"), verdict: address.get("verdict") };
  const parameters = { ...query, limit: pageSize, cursor: address.get("containers") };
  const page = usePolled(JSON.stringify(parameters), () => asOf(now, get<Page<Container>>("/containers", parameters)), 1000);
  const isStaff = useMay("viewer");
  const none = query.search && !query.health && !query.verdict ? "No number begins like this." : "No container is like this.";
  useKeptFocus();

  const filters = (
    <div class="filters">
      <SearchFilter
        label="Find a container by the start of its number, or of its digits"
        placeholder="Number or digits"
        parameter="search"
        cursor="containers"
      />
      <SelectFilter label="Health" parameter="health" cursor="containers" options={{ "": "Any health", ...healthWords }} />
      {isStaff && (
        <SelectFilter label="Inspection" parameter="verdict" cursor="containers" options={{ "": "Any verdict", ...verdictWords }} />
      )}
      {isStaff && <Download href={apiAddress("/containers.csv", query)}>Export as CSV</Download>}
    </div>
  );

  return (
    <Panel title="Containers" class="container-list" aside={filters}>
      <Loaded from={page}>
        {({ items, asOf }) =>
          items.length === 0 ? (
            <p class="empty">{parameters.cursor === null ? none : "No more containers."}</p>
          ) : (
            <table class="rows containers">
              <thead>
                <tr>
                  <th class="name">Container</th>
                  <th>Health</th>
                  <th class="figure from-tablet">Set point</th>
                  <th class="figure">Cargo</th>
                  <th class="figure from-desktop">Supply air</th>
                  <th class="figure from-desktop">Return air</th>
                  <th class="figure from-desktop">Outside</th>
                  <th class="inspected from-tablet">{items[0]?.verdict === undefined ? "Your trip" : "Inspection"}</th>
                  <th class="heard from-tablet">Last sample</th>
                </tr>
              </thead>
              <tbody>
                {items.map((container) => (
                  <Row key={container.container} container={container} now={asOf} />
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
      <Pager label="Pages of containers" parameter="containers" next={page.data?.next} />
    </Panel>
  );
}

function Row({ container, now }: { container: Container; now: string }) {
  const { latest } = container;
  const [cargo, zones] = [cargoOf(latest), zonesOf(latest)];
  return (
    <tr class={isSilent(container, now) || container.trip_ended ? "stale" : ""}>
      <th scope="row">
        <ContainerLink id={container.container} />
        {!isContainer(latest) && <small class="kind">{unitKindWords(latest)}</small>}
      </th>
      <td>
        <ContainerHealth container={container} now={now} />
        {container.faults.length > 0 && <span class="faults">{container.faults.map((fault) => faultWords(fault).title).join(", ")}</span>}
      </td>
      <td class="figure from-tablet">
        {zones.length === 0 && temperature(latest?.setpoint_c)}
        {zones.map(({ zone, setpoint, on }) => (
          <p key={zone} class="zone">
            {on ? temperature(setpoint) : "Off"}
          </p>
        ))}
      </td>
      <td class="figure">
        {cargo.estimated && <abbr title="Estimated: this unit has no cargo probe">est.</abbr>}{" "}
        {zones.length === 0 && temperature(cargo.value)}
        {zones.map(({ zone, air, setpoint, on }) => (
          <p key={zone} class="zone">
            <abbr title={`The air in zone ${zone}`}>Z{zone}</abbr> {temperature(air)}
            <small class="phone-only">{on ? `set ${temperature(setpoint)}` : "off"}</small>
          </p>
        ))}
        {latest?.setpoint_c !== undefined && <small class="phone-only">set {temperature(latest.setpoint_c)}</small>}
      </td>
      <td class="figure from-desktop">{temperature(latest?.supply_c)}</td>
      <td class="figure from-desktop">{temperature(latest?.return_c)}</td>
      <td class="figure from-desktop">{temperature(latest?.ambient_c)}</td>
      <td class="inspected from-tablet">
        {container.verdict ? <VerdictLabel verdict={container.verdict} /> : container.trip_ended ? "Ended" : "Under way"}
      </td>
      <td class="heard from-tablet">{latest ? <Ago at={latest.time} now={now} /> : "never"}</td>
    </tr>
  );
}
