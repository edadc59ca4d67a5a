import { Link } from "../shell/address";
import { count } from "../words/text";
import { type Period, periodAddress, periodsInDays } from "./period";

/** Each step moves the two ends by these shares of the length. They do for a keyboard or a finger what dragging does for a mouse. */
const steps: [sign: string, name: string, from: number, to: number][] = [
  ["‹", "Earlier", -0.5, -0.5],
  ["−", "Zoom out", -0.5, 0.5],
  ["+", "Zoom in", 0.25, -0.25],
  ["›", "Later", 0.5, 0.5],
];

/** `shown` is what the charts span, which is less than the period for a young voyage. */
export function PeriodBar({ period, shown }: { period: Period; shown: { from: number; to: number } }) {
  const length = shown.to - shown.from;
  return (
    <div class="period-bar">
      <nav class="periods" aria-label="Period">
        {periodsInDays.map((days) => (
          <Link key={days} href={periodAddress({ days })} aria-current={days === period.days ? "true" : undefined}>
            {count(days, "day")}
          </Link>
        ))}
      </nav>
      <nav class="periods steps" aria-label="Zoom">
        {steps.map(([sign, name, from, to]) => (
          <Link
            key={name}
            href={periodAddress({ from: shown.from + from * length, to: shown.to + to * length })}
            aria-label={name}
            title={name}
          >
            {sign}
          </Link>
        ))}
      </nav>
    </div>
  );
}
