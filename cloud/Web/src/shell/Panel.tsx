import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import type { Polled } from "../api/usePolled";

interface PanelProps {
  title: string;
  class?: string;
  /** Stands at the far end of the heading. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ title, class: name = "", aside, children }: PanelProps) {
  const heading = useId();
  return (
    <section class={`panel ${name}`} aria-labelledby={heading}>
      <div class="panel-head">
        <h2 id={heading}>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

/** Shows the data, or why there is none. Data whose refresh failed is never passed off as fresh. */
export function Loaded<T>({ from: { data, error }, children }: { from: Polled<T | undefined>; children: (data: T) => ComponentChildren }) {
  return (
    <>
      {error && (
        <p class="problem">
          {data === undefined ? "Not loaded." : "Out of date."} {error.message}
        </p>
      )}
      {data === undefined ? !error && <p class="empty loading">Loading…</p> : children(data)}
    </>
  );
}
