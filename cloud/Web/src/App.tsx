import { useEffect, useState } from "preact/hooks";
import { RequestError } from "./api/client";
import { type Proof, signIn, takeProviderProblem, takeTokenFromAddress } from "./session/session";
import { SignIn } from "./session/SignIn";
import { Dashboard } from "./shell/Dashboard";
import { Frame } from "./shell/Frame";

type Session = { state: "starting" } | { state: "in" } | { state: "out"; problem?: string };

export function App() {
  const [session, setSession] = useState<Session>({ state: "starting" });

  function enter(proof: Proof) {
    signIn(proof).then(
      () => setSession({ state: "in" }),
      (error: unknown) => setSession({ state: "out", problem: RequestError.from(error).message }),
    );
  }

  useEffect(() => {
    function start() {
      const [token, problem] = [takeTokenFromAddress(), takeProviderProblem()];
      if (problem !== undefined) {
        setSession({ state: "out", problem });
      } else if (token === null) {
        // The cookie cannot be seen from here. Assume one, and let the first request tell.
        setSession({ state: "in" });
      } else {
        setSession({ state: "starting" });
        enter({ token });
      }
    }

    start();
    // Pasting an address with a token into an open tab changes only the fragment, and loads nothing.
    addEventListener("hashchange", start);
    return () => removeEventListener("hashchange", start);
  }, []);

  switch (session.state) {
    case "starting":
      return (
        <Frame>
          <p class="empty loading">Loading…</p>
        </Frame>
      );
    case "out":
      return (
        <Frame>
          <SignIn problem={session.problem} onProof={enter} />
        </Frame>
      );
    case "in":
      return <Dashboard onSignedOut={() => setSession({ state: "out" })} />;
  }
}
