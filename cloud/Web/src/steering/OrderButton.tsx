import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { containerRoute, send } from "../api/client";
import { FormDialog } from "../forms/Dialog";
import type { Fields } from "../forms/submitted";

export interface Order {
  /** For PATCH desired. */
  body: object;
  /** What the unit will do, in the user's units. */
  words: string;
  warnings?: string[];
}

interface OrderProps {
  id: string;
  label: string;
  read: (field: Fields) => Order | Promise<Order>;
  children: ComponentChildren;
}

/** The confirmation is a dialog of its own, which opens on Cancel: a key pressed twice must not reach a cargo. */
export function OrderButton({ id, label, read, children }: OrderProps) {
  const [open, setOpen] = useState(false);
  const [order, setOrder] = useState<Order>();

  // A review that was cancelled while it ran may have left its order.
  function begin() {
    setOrder(undefined);
    setOpen(true);
  }

  async function review(field: Fields) {
    setOrder(await read(field));
    return "stay";
  }

  async function confirm(body: object) {
    await send("PATCH", `${containerRoute(id)}/desired`, body);
    setOpen(false);
  }

  return (
    <>
      <button type="button" class="button" onClick={begin}>
        {label}…
      </button>
      {open && (
        <FormDialog title={`${label} of ${id}`} action="Review" onSubmit={review} onClose={() => setOpen(false)}>
          {children}
        </FormDialog>
      )}
      {open && order && (
        <FormDialog
          title={`Send this to ${id}?`}
          action="Send to the unit"
          danger={Boolean(order.warnings?.length)}
          onSubmit={() => confirm(order.body).then(() => setOrder(undefined))}
          onClose={() => setOrder(undefined)}
        >
          <p class="order">{order.words}</p>
          {order.warnings?.map((warning) => (
            <p key={warning} class="notice">
              {warning}
            </p>
          ))}
          <p class="muted">The unit checks it too, and may refuse. If it is out of reach for 24 hours, the order expires.</p>
        </FormDialog>
      )}
    </>
  );
}
