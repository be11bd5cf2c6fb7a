const MOST_TICKS = 8;
const STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].map((seconds) => seconds * 1000),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * 60_000),
  ...[1, 2, 3, 6, 12].map((hours) => hours * 3_600_000),
];
const DAY = 86_400_000;

/** Round durations from 0, which leave room for the last one's label before `span`. */
export function axisTicks(span: number): number[] {
  const least = span / MOST_TICKS;
  const step = STEPS.find((it) => it >= least) ?? Math.ceil(least / DAY) * DAY;
  return Array.from({ length: Math.ceil((span * 0.94) / step) }, (_, index) => index * step);
}
