import { useRef } from "preact/hooks";
import { Link, useAddress, withParameter } from "./address";

interface PagerProps {
  label: string;
  /** The parameter of the address that holds the cursor. */
  parameter: string;
  next: string | null | undefined;
}

/** The API's cursors lead forward only, so the way back is remembered; after a reload there is only the way to the start. */
export function Pager({ label, parameter, next }: PagerProps) {
  const address = useAddress();
  const cursor = address.searchParams.get(parameter);
  const before = useRef(new Map<string, string | null>()).current;
  if (cursor === null && !next) return null;

  const previous = cursor === null ? undefined : before.get(cursor);
  return (
    <nav class="pager" aria-label={label}>
      {cursor !== null && (
        <Link class="button" href={withParameter(address, parameter, null)}>
          First
        </Link>
      )}
      {previous !== undefined && (
        <Link class="button" href={withParameter(address, parameter, previous)}>
          Previous
        </Link>
      )}
      {next && next !== cursor && (
        <span onClickCapture={() => before.set(next, cursor)}>
          <Link class="button" href={withParameter(address, parameter, next)}>
            Next
          </Link>
        </span>
      )}
    </nav>
  );
}
