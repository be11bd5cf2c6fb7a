import { z } from 'zod';

const UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 } as const;
const PART = /(\d+(?:\.\d+)?) ?(ms|s|m|h|d)/g;
const WHOLE = /^(\d+(\.\d+)? ?(ms|s|m|h|d) ?)+$/;
const HELP = 'expected a duration with its unit, such as 500ms, 30s, 10m, 1h30m or 7d';

export const durationSchema = z
  .string({ error: HELP })
  .regex(WHOLE, HELP)
  .meta({ widget: 'duration' });

/** Milliseconds in a duration that `durationSchema` has accepted. */
export function toMillis(duration: string): number {
  let total = 0;
  for (const [, amount, unit] of duration.matchAll(PART)) {
    total += Number(amount) * UNITS[unit as keyof typeof UNITS];
  }
  return Math.round(total);
}

/** The two largest units of a span: `1h 5m`, `2.5s`, `40ms`. */
export function formatMillis(millis: number): string {
  if (millis < 1000) return `${Math.round(millis)}ms`;
  if (millis < 59_950) return `${Number((millis / 1000).toFixed(1))}s`;
  let rest = Math.round(millis / 1000) * 1000;
  const parts = Object.entries(UNITS).map(([unit, size]) => {
    const amount = Math.floor(rest / size);
    rest -= amount * size;
    return amount > 0 ? `${amount}${unit}` : '';
  });
  const first = parts.findIndex(Boolean);
  return parts
    .slice(first, first + 2)
    .join(' ')
    .trim();
}
