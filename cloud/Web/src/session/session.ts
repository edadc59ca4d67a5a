import { request, RequestError } from "../api/client";

/** Trades the token for a cookie that scripts cannot read. The token itself is kept nowhere. */
export async function signIn(token: string): Promise<void> {
  try {
    await request("/auth/session", { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ token }) });
  } catch (error) {
    const refused = error instanceof RequestError && error.status === 401;
    throw refused ? new RequestError(401, "This server does not know that token. Check that all of it was copied.") : error;
  }
}

export async function signOut(): Promise<void> {
  await request("/auth/session", { method: "DELETE" });
}

/** Removes `#token=…` from the address, so that it is not bookmarked or passed on with a link. */
export function takeTokenFromAddress(): string | null {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token !== null) history.replaceState(null, "", location.pathname + location.search);
  return token;
}
