import { DateTime } from 'luxon';

const counts = new Intl.NumberFormat('en-US');
const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

export function formatCount(count: number): string {
  return counts.format(count);
}

/** `1 row`, `48,211 rows` */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatBytes(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(rounded || 1) / 3), BYTE_UNITS.length - 1);
  return `${rounded / 1000 ** power} ${BYTE_UNITS[power]}`;
}

/** `Mar 31, 2024, 12:00:05 EDT`, in the reader's zone unless another is given. */
export function formatTime(iso: string, zone?: string): string {
  return DateTime.fromISO(iso, { zone, locale: 'en-US' }).toFormat('MMM d, yyyy, HH:mm:ss ZZZZ');
}

/** `5 minutes ago`, `in 3 hours` */
export function formatRelative(iso: string, now: number): string {
  const time = DateTime.fromISO(iso, { locale: 'en-US' });
  const ahead = time.toMillis() - now;
  // The server's clock may be a little ahead of the reader's.
  if (ahead > -60_000 && ahead < 60_000) return ahead > 5000 ? 'in under a minute' : 'just now';
  return time.toRelative({ base: DateTime.fromMillis(now) }) ?? iso;
}
