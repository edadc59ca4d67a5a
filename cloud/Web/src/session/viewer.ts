import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Fleet, Me } from "../api/types";

/** Each may do all that those before it may. */
const roles = ["viewer", "technician", "operator", "admin"] as const;
export type Role = (typeof roles)[number];

/** Who is looking, and at what fleet. It is new every second; `fleet.now` is the server's clock. */
export interface Viewer {
  me: Me;
  fleet: Fleet;
}

export const ViewerContext = createContext<Viewer | null>(null);

export function useViewer(): Viewer {
  const viewer = useContext(ViewerContext);
  if (viewer === null) throw new Error("This belongs inside the dashboard.");
  return viewer;
}

/** Only says what to offer: the server decides. A customer has no part in any role. */
export const may = (me: Me, least: Role) => me.customer === null && roles.findIndex((role) => role === me.role) >= roles.indexOf(least);

export const useMay = (least: Role) => may(useViewer().me, least);
