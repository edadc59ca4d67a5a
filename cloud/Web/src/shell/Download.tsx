import type { ComponentChildren } from "preact";
import { request } from "../api/client";
import { Problem } from "../forms/Dialog";
import { useAction } from "../forms/useAction";

const deadlineMs = 10 * 60_000;

/** Has the browser save an answer as a file, by default under the name that the server gave it. */
export async function saveFile(response: Response, name?: string) {
  const link = document.createElement("a");
  link.download = name ?? /filename="?([^";]+)/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "";
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), deadlineMs);
}

/** Fetches a file and saves it. With a plain link, a refusal would end as a failed download that gives no reason. */
export function Download({ href, children }: { href: string; children: ComponentChildren }) {
  const { busy, problem, run } = useAction();

  const save = async () => saveFile(await request(href, { signal: AbortSignal.timeout(deadlineMs) }));

  return (
    <>
      <button type="button" class="button download" aria-disabled={busy} onClick={() => run(save)}>
        {children}
      </button>
      <Problem text={problem} />
    </>
  );
}
