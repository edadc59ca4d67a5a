import { get } from "../api/client";
import type { Page } from "../api/types";
import { usePolled } from "../api/usePolled";
import { useTitle } from "../shell/address";
import { Deliveries } from "./Deliveries";
import { Destinations } from "./Destinations";
import { Limits } from "./Limits";
import { Rules } from "./Rules";
import type { Destination } from "./types";
import "../admin/admin.css";
import "./alerts.css";

export function RulesPage() {
  const destinations = usePolled(null, () => get<Page<Destination>>("/alert-destinations"), 5000);
  useTitle("Alert rules");
  return (
    <>
      <div class="page-head">
        <h1>Alert rules</h1>
        <p class="muted">Who is told of what, and when an alert is raised.</p>
      </div>
      <Destinations destinations={destinations} />
      <Rules destinations={destinations} />
      <Limits />
      <Deliveries />
    </>
  );
}
