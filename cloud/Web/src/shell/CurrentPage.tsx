import { Fragment } from "preact";
import type { Me } from "../api/types";
import { may, useViewer } from "../session/viewer";
import { useAddress } from "./address";
import { NotFound } from "./NotFound";
import { Tabs } from "./Tabs";
import { type View, views } from "./views";

const isOpenTo = (me: Me, { least }: View) => least === undefined || may(me, least);
const isAdmin = (path: string) => path.startsWith("/admin/");
const sectionOf = (path: string) => (path.startsWith("/containers/") ? "" : path.split("/")[1]);
const menuOf = (me: Me) => views.flatMap((view) => (view.menu && isOpenTo(me, view) ? [{ label: view.menu, href: view.path }] : []));

export function Menu({ me }: { me: Me }) {
  const { pathname } = useAddress();
  const all = menuOf(me);
  const admin = all.filter(({ href }) => isAdmin(href)).slice(0, 1);
  const shown = [...all.filter(({ href }) => !isAdmin(href)), ...admin.map(({ href }) => ({ label: "Admin", href }))];
  const tabs = shown.map((tab) => ({ ...tab, current: sectionOf(tab.href) === sectionOf(pathname) }));
  return tabs.length > 1 ? <Tabs label="Main" class="menu" tabs={tabs} /> : null;
}

export function CurrentPage() {
  const viewer = useViewer();
  const path = useAddress().pathname.replace(/(.)\/$/, "$1");
  const [, parent, id = ""] = /^(.*)\/((?:[\w.~-]|%20)+)$/.exec(path) ?? [];
  const view =
    views.find((one) => one.path === path || (path === "/admin" && isAdmin(one.path))) ??
    views.find((one) => one.path === `${parent ?? "?"}/*`);
  if (view === undefined) return <NotFound title="No such page" detail="Nothing is at this address." />;
  if (!isOpenTo(viewer.me, view)) return <NotFound title="Not for your role" detail="Ask an admin if you need this page." />;

  const tabs = menuOf(viewer.me).flatMap((tab) => (isAdmin(tab.href) ? [{ ...tab, current: tab.href === view.path }] : []));
  return (
    <>
      {isAdmin(view.path) && <Tabs label="Administration" tabs={tabs} />}
      <Fragment key={path}>{view.show(viewer, decodeURIComponent(id))}</Fragment>
    </>
  );
}
