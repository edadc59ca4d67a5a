import { useRef } from "preact/hooks";
import type { Container } from "../api/types";
import { usePolled, type Polled } from "../api/usePolled";
import { minuteMs } from "../words/time";
import type { Period } from "./period";

/**
 * For an answer that reads every sample of the period, which is the dearest thing that we ask of the server. It is asked for again
 * when the container has news, and otherwise once a minute: nothing tells of samples that came late and fill a gap.
 */
export function usePeriodAnswer<T>(
  { latest, diagnosed_through }: Container,
  period: Period,
  load: () => Promise<T>,
  pauseMs?: number,
): Polled<T> {
  const last = useRef<{ version: string; asked: number; answer: T } | null>(null);
  async function loadIfOld() {
    const [version, asked] = [[period.key, latest?.time, diagnosed_through].join(), performance.now()];
    if (last.current?.version === version && asked - last.current.asked < minuteMs) return last.current.answer;
    const answer = await load();
    last.current = { version, asked, answer };
    return answer;
  }
  return usePolled(period.key, loadIfOld, pauseMs);
}
