import { ago, dayAndTime, dayAndYear, inFull } from "../words/time";

export const Time = ({ at }: { at: string }) => (
  <time dateTime={at} title={inFull(at)}>
    {dayAndTime(at)}
  </time>
);

export const Day = ({ at }: { at: string }) => (
  <time dateTime={at} title={inFull(at)}>
    {dayAndYear(at)}
  </time>
);

export const Ago = ({ at, now }: { at: string; now: string }) => (
  <time dateTime={at} title={inFull(at)}>
    {ago(at, now)}
  </time>
);
