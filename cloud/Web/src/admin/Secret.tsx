import { useState } from "preact/hooks";
import { Dialog } from "../forms/Dialog";

interface Issued {
  title: string;
  /** Each name with its value. */
  values: Record<string, string>;
  advice: string;
}

/** Gives a dialog for what the server tells only once, and the function that opens it. */
export function useSecret() {
  const [issued, show] = useState<Issued>();
  const close = () => show(undefined);
  const dialog = issued && (
    <Dialog title={issued.title} onClose={close}>
      <div class="fields">
        <dl class="secret">
          {Object.entries(issued.values).map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>
                <code>{value}</code>
              </dd>
            </div>
          ))}
        </dl>
        <p class="notice">Copy it now: it is not shown again. {issued.advice}</p>
        <div class="actions">
          <button type="button" class="button primary" onClick={close}>
            Done
          </button>
        </div>
      </div>
    </Dialog>
  );
  return { dialog, show };
}
