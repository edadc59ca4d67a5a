import { geoEquirectangular, geoGraticule, geoPath } from "d3-geo";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import atlasText from "world-atlas/land-110m.json?raw";

// From 80° N to 60° S, which holds every trade route. The edge runs through the Bering Strait, so that no continent is cut.
const north = 80;
const south = -60;
const centralLongitude = 11;

export const width = 1000;
export const height = (width * (north - south)) / 360;

const projection = geoEquirectangular()
  .rotate([-centralLongitude, 0])
  .scale(width / (2 * Math.PI))
  .translate([width / 2, (width * north) / 360]);
const path = geoPath(projection).digits(1);
const atlas = JSON.parse(atlasText) as Topology<{ land: GeometryCollection }>;

export const land = path(feature(atlas, atlas.objects.land)) ?? "";
export const graticule = path(geoGraticule().step([30, 30])()) ?? "";

/** Longitude and latitude, in degrees. */
export type Position = [number, number];

/** A position beyond the map's top or bottom is put on that edge. */
export function project([longitude, latitude]: Position): { x: number; y: number } {
  const [x, y] = projection([longitude, Math.min(north, Math.max(south, latitude))]) ?? [0, 0];
  return { x, y };
}

/** The SVG path through the positions, cut where it crosses the map's edge. */
export const track = (positions: Position[]) => path({ type: "LineString", coordinates: positions }) ?? "";
