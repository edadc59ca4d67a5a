import type { ComponentChildren } from "preact";
import { AuditPage } from "../admin/AuditPage";
import { DevicesPage } from "../admin/DevicesPage";
import { TokensPage } from "../admin/TokensPage";
import { UsersPage } from "../admin/UsersPage";
import { AlertsPage } from "../alerts/AlertsPage";
import { RulesPage } from "../alerts/RulesPage";
import { ContainerPage } from "../container/ContainerPage";
import { UploadPage } from "../files/UploadPage";
import { FleetPage } from "../fleet/FleetPage";
import { InspectionsPage } from "../inspections/InspectionsPage";
import { JobPage } from "../maintenance/JobPage";
import { MaintenancePage } from "../maintenance/MaintenancePage";
import { AccountPage } from "../session/AccountPage";
import type { Role, Viewer } from "../session/viewer";

export interface View {
  /** A last part of `*` stands for an id. */
  path: string;
  /** Its name in the menu at the top, or under /admin in the tabs there. */
  menu?: string;
  /** Without it the view is for everybody, customers too. */
  least?: Role;
  show: (viewer: Viewer, id: string) => ComponentChildren;
}

/** In the order of the menu. The server answers these addresses with this page; they are listed in DashboardEndpoints.cs too. */
export const views: View[] = [
  { path: "/", menu: "Fleet", show: ({ fleet, me }) => <FleetPage fleet={fleet} customer={me.customer} /> },
  { path: "/alerts", menu: "Alerts", show: () => <AlertsPage /> },
  { path: "/containers/*", show: ({ fleet }, id) => <ContainerPage id={id} now={fleet.now} /> },
  { path: "/maintenance", menu: "Maintenance", least: "viewer", show: () => <MaintenancePage /> },
  { path: "/maintenance/*", least: "viewer", show: (_, id) => <JobPage id={id} /> },
  { path: "/inspections", menu: "Inspections", least: "viewer", show: () => <InspectionsPage /> },
  { path: "/upload", menu: "Upload", least: "viewer", show: () => <UploadPage /> },
  { path: "/account", show: ({ me }) => <AccountPage me={me} /> },
  { path: "/admin/devices", menu: "Devices", least: "admin", show: () => <DevicesPage /> },
  { path: "/admin/users", menu: "Users", least: "admin", show: () => <UsersPage /> },
  { path: "/admin/tokens", menu: "Tokens", least: "admin", show: () => <TokensPage /> },
  { path: "/admin/rules", menu: "Alert rules", least: "admin", show: () => <RulesPage /> },
  { path: "/admin/audit", menu: "Audit trail", least: "admin", show: () => <AuditPage /> },
];
