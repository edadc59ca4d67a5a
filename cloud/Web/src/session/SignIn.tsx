import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useTitle } from "../shell/address";

export function SignIn({ problem, onToken }: { problem?: string; onToken: (token: string) => void }) {
  const [token, setToken] = useState("");
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => field.current?.focus(), []);
  useTitle("Sign in");

  function submit(event: Event) {
    event.preventDefault();
    onToken(token.trim());
  }

  return (
    <form class="panel card" onSubmit={submit}>
      <h1>Sign in</h1>
      <label for="token">Access token</label>
      <input
        id="token"
        type="password"
        autocomplete="current-password"
        required
        ref={field}
        aria-describedby="token-help"
        value={token}
        onInput={(event) => setToken(event.currentTarget.value)}
      />
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      <button type="submit" class="button primary">
        Sign in
      </button>
      <p id="token-help" class="muted">
        To get a token, run this on the server, with the data folder that it uses:
        <code>reefer token add --role viewer --data DIR</code>
        The address that the demo prints signs you in by itself.
      </p>
    </form>
  );
}
