import type { Container } from "../api/types";
import { type Position, project } from "./world";

/** In the map's units: about a marker's width on a desktop. */
const reach = 14;
const wakeLength = 90;

/** One container, or several that would hide one another, as those on one ship do. */
export interface Marker {
  worst: Container;
  containers: number;
  x: number;
  y: number;
}

export function positionOf({ latest }: Container): Position | null {
  return latest?.longitude === undefined || latest.latitude === undefined ? null : [latest.longitude, latest.latitude];
}

/** The containers come worst first, so a healthy one never covers a fault. */
export function markersOf(containers: Container[]): Marker[] {
  const markers: Marker[] = [];
  for (const container of containers) {
    const position = positionOf(container);
    if (position === null) continue;

    const { x, y } = project(position);
    const near = markers.find((marker) => Math.hypot(marker.x - x, marker.y - y) < reach);
    if (near) {
      near.containers++;
    } else {
      markers.push({ worst: container, containers: 1, x, y });
    }
  }
  // In an order that health does not change: moving an element would cut its glide short.
  return markers.sort((one, other) => one.worst.container.localeCompare(other.worst.container));
}

/** Where each container has been seen since the map was opened. */
export type Wakes = Map<string, Position[]>;

export function extendWakes(wakes: Wakes, containers: Container[]): Wakes {
  return new Map(
    containers.map((container) => {
      const wake = wakes.get(container.container) ?? [];
      const position = positionOf(container);
      const moved = position !== null && position.join() !== wake.at(-1)?.join();
      return [container.container, moved ? [...wake.slice(1 - wakeLength), position] : wake];
    }),
  );
}
