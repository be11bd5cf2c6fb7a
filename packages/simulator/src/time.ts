import { DateTime } from 'luxon';

export const NEW_YORK = 'America/New_York';
export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/** An instant as New York's clocks show it, in the speed feed's format. */
export function wallClock(millis: number): string {
  return DateTime.fromMillis(millis, { zone: NEW_YORK }).toFormat("yyyy-MM-dd'T'HH:mm:ss.SSS");
}

/** The 23, 24 or 25 hours of a New York day. */
export function hoursOf(date: string): DateTime[] {
  const start = DateTime.fromISO(date, { zone: NEW_YORK });
  const length = start.plus({ days: 1 }).diff(start, 'hours').hours;
  return Array.from({ length }, (_, hours) => start.plus({ hours }));
}

/** Both ends included. */
export function datesBetween(first: string, last: string): string[] {
  const start = Date.parse(first);
  const length = Math.max(0, (Date.parse(last) - start) / DAY + 1);
  return Array.from({ length }, (_, days) =>
    new Date(start + days * DAY).toISOString().slice(0, 10),
  );
}
