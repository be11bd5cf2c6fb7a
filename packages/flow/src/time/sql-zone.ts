import { DateTime } from 'luxon';
import type { SqlValue } from '../data.ts';
import type { Flow } from '../files/flow-schema.ts';

export type Zones = Pick<Flow, 'timezone' | 'sqlTimezone'>;

/** The zone of the sessions that run a flow's SQL. */
export function sqlTimezoneOf(flow: Zones): string {
  return flow.sqlTimezone ?? flow.timezone;
}

/** `$start` or `$end`. */
export function boundOfPeriod(flow: Zones, time: DateTime): SqlValue {
  const value = time.toFormat('yyyy-MM-dd HH:mm:ss');
  const isAtChange = time.getPossibleOffsets().length > 1 || time.minus(1).offset !== time.offset;
  const needsOffset = isAtChange && sqlTimezoneOf(flow) === flow.timezone;
  return { type: 'TIMESTAMP', value, ...(needsOffset && { offset: time.offset }) };
}

/** How many minutes ahead of UTC a zone's clocks are when they show a bound. */
export function offsetOfBound({ value, offset }: SqlValue, zone: string): number {
  return offset ?? DateTime.fromISO(String(value).replace(' ', 'T'), { zone }).offset;
}

/** As in `-05:00`. */
export function formatOffset(minutes: number): string {
  return DateTime.fromMillis(0).toUTC(minutes).toFormat('ZZ');
}
