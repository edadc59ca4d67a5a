import { useState } from "preact/hooks";
import { containerRoute, get, request, RequestError } from "../api/client";
import type { Desired } from "../api/types";
import { usePolled } from "../api/usePolled";
import { Time } from "../shell/Time";
import { dayMs } from "../words/time";

const outcomes = {
  pending: "The unit has not answered yet.",
  applied: "The unit has taken it, and runs it when that is safe for the cargo. The result comes under Events.",
  refused: "The unit refused.",
  expired: "The unit did not answer in time.",
};

/** Offers a self-test of the parts that lack evidence, and says what became of the last one. */
export function SelfTest({ id, wanted, now }: { id: string; wanted: string[]; now: string }) {
  const [asking, setAsking] = useState({ times: 0, busy: false, problem: "" });
  const last = usePolled(`${id} ${asking.times}`, () => get<Desired>(`${containerRoute(id)}/desired`)).data?.self_test;
  const isNews = last && Date.parse(now) - Date.parse(last.sent) < 2 * dayMs;

  async function ask() {
    setAsking({ ...asking, busy: true, problem: "" });
    const problem = await request(`/api/v1${containerRoute(id)}/self-test`, { method: "POST" }).then(
      () => "",
      (error: unknown) => RequestError.from(error).message,
    );
    setAsking({ times: asking.times + 1, busy: false, problem });
  }

  return (
    <div class="self-test" aria-live="polite">
      {wanted.length > 0 && <p>A self-test may bring the evidence that is lacking: {wanted.join(", ")}.</p>}
      {wanted.length > 0 && last?.status !== "pending" && (
        <button type="button" class="button" disabled={asking.busy} onClick={() => void ask()}>
          Ask for a self-test
        </button>
      )}
      {asking.problem && <p role="alert">Not asked. {asking.problem}</p>}
      {isNews && (
        <p>
          A self-test of {last.asked.parts.join(", ")} was asked for on <Time at={last.sent} />. {outcomes[last.status]} {last.reason}
        </p>
      )}
    </div>
  );
}
