import { useEffect, useRef, useState } from "preact/hooks";
import { get, RequestError } from "../api/client";
import type { Fleet, Me } from "../api/types";
import { usePolled } from "../api/usePolled";
import { ContainerPage } from "../container/ContainerPage";
import { FleetPage } from "../fleet/FleetPage";
import { AccountPage, nameOf } from "../session/AccountPage";
import { signOut } from "../session/session";
import { inFull } from "../words/time";
import { useAddress } from "./address";
import { Frame } from "./Frame";
import { NotFound } from "./NotFound";

/** The pages behind the sign-in. The fleet's summary is also the clock, and the sign that server and session are alive. */
export function Dashboard({ onSignedOut }: { onSignedOut: () => void }) {
  const known = useRef<Me | null>(null);
  const load = async () => ({ fleet: await get<Fleet>("/fleet"), me: (known.current ??= await get<Me>("/me")) });
  const { data, error } = usePolled(null, load, 1000);
  const fleet = data?.fleet;
  const [signOutError, setSignOutError] = useState<RequestError>();
  const refused = error?.status === 401;
  useEffect(() => {
    if (refused) onSignedOut();
  }, [refused, onSignedOut]);

  const leave = () => void signOut().then(onSignedOut, (cause: unknown) => setSignOutError(RequestError.from(cause)));
  const tools = fleet && (
    <>
      <p class="clock">
        <span>Server time</span> <time dateTime={fleet.now}>{inFull(fleet.now)}</time>
      </p>
      <button type="button" class="button" onClick={leave}>
        Sign out
      </button>
    </>
  );

  return (
    <Frame tools={tools} user={data && nameOf(data.me)}>
      {error && !refused && (
        <p class="problem banner" role="alert">
          {error.message} {fleet && `What you see is from ${inFull(fleet.now)}.`} Trying again…
        </p>
      )}
      {signOutError && (
        <p class="problem banner" role="alert">
          You are still signed in. {signOutError.message}
        </p>
      )}
      {data ? <CurrentPage {...data} /> : !error && <p class="empty loading">Loading…</p>}
    </Frame>
  );
}

/** The server answers these addresses with this page; they are listed in DashboardEndpoints.cs too. */
function CurrentPage({ fleet, me }: { fleet: Fleet; me: Me }) {
  const { pathname } = useAddress();
  if (pathname === "/") return <FleetPage fleet={fleet} customer={me.customer} />;
  if (pathname === "/account") return <AccountPage me={me} />;

  const id = /^\/containers\/((?:[\w-]|%20)+)\/?$/.exec(pathname)?.[1];
  return id === undefined ? (
    <NotFound title="No such page" detail="Nothing is at this address." />
  ) : (
    <ContainerPage key={id} id={decodeURIComponent(id)} now={fleet.now} />
  );
}
