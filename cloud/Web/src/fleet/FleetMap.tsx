import { useMemo, useRef } from "preact/hooks";
import { get } from "../api/client";
import type { Container, Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { containerAddress, Link } from "../shell/address";
import { Loaded, Panel } from "../shell/Panel";
import { HealthMark, healthWords } from "../status/Status";
import { faultWords } from "../words/faults";
import { number } from "../words/text";
import { extendWakes, type Marker, markersOf, positionOf, type Wakes } from "./markers";
import { graticule, height, land, track, width } from "./world";

const mostContainers = 500;

export function FleetMap({ total }: { total: number }) {
  const page = usePolled(null, () => get<Page<Container>>("/containers", { limit: mostContainers }));
  const unplaced = page.data?.items.filter((container) => positionOf(container) === null).length ?? 0;
  const notes = [
    total > mostContainers && `The worst ${number(mostContainers)} of ${number(total)}`,
    unplaced > 0 && `${number(unplaced)} without a position`,
  ];

  return (
    <Panel title="Last known positions" class="positions" aside={<span class="muted">{notes.filter(Boolean).join(" · ")}</span>}>
      <Loaded from={page}>{({ items }) => <World containers={items} />}</Loaded>
    </Panel>
  );
}

function World({ containers }: { containers: Container[] }) {
  const wakes = useRef<Wakes>(new Map());
  const { markers, tracks } = useMemo(() => {
    wakes.current = extendWakes(wakes.current, containers);
    const markers = markersOf(containers);
    // A marker is still gliding to its newest position, so its wake ends at the one before.
    return { markers, tracks: markers.map(({ worst }) => track(wakes.current.get(worst.container)?.slice(0, -1) ?? [])).join("") };
  }, [containers]);

  return (
    <div class="sea">
      <div class="world">
        <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
          <path class="graticule" d={graticule} />
          <path class="land" d={land} />
          <path class="wakes" d={tracks} />
        </svg>
        {/* A new key in the other half of the map: one that crosses the edge must not glide back over the whole world. */}
        {markers.map((marker) => (
          <Pin key={`${marker.worst.container} ${Math.floor((2 * marker.x) / width)}`} marker={marker} />
        ))}
      </div>
    </div>
  );
}

/** Left out of the tab order: the list below has the same links, in an order that means something. */
function Pin({ marker: { worst, containers, x, y } }: { marker: Marker }) {
  const state = worst.faults[0] === undefined ? healthWords[worst.health] : faultWords(worst.faults[0]).title;
  const label = `${worst.container}: ${state}${containers > 1 ? `, and ${number(containers - 1)} more here` : ""}`;
  return (
    <Link
      class={`pin ${worst.health}`}
      href={containerAddress(worst.container)}
      tabIndex={-1}
      title={label}
      aria-label={label}
      style={{ left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%` }}
    >
      <HealthMark health={worst.health} />
      {containers > 1 && <span>{number(containers)}</span>}
    </Link>
  );
}
