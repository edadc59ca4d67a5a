import type { ComponentChildren } from "preact";
import { Link } from "./address";

/** What stands around every page. */
export function Frame({ tools, user, children }: { tools?: ComponentChildren; user?: string; children: ComponentChildren }) {
  return (
    <>
      <header class="masthead">
        <Link class="brand" href="/">
          <img src="/icon.svg" alt="" width={24} height={24} />
          <span>Reefer Twin</span>
        </Link>
        {tools}
      </header>
      <main tabIndex={-1}>{children}</main>
      <footer>
        <span>Times are in UTC. Pressures are absolute.</span>
        {user !== undefined && <Link href="/account">Signed in as {user}</Link>}
        <a href="/licenses.txt">Licences</a>
      </footer>
    </>
  );
}
