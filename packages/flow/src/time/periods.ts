import { DateTime } from 'luxon';
import { UserError } from '../errors.ts';

export const PERIOD_UNITS = ['hour', 'day', 'month'] as const;
export type PeriodUnit = (typeof PERIOD_UNITS)[number];

/** How a flow divides time. */
export interface Calendar {
  period: PeriodUnit;
  timezone: string;
}

export interface Period {
  /**
   * The period's name: `2024-03-31`, a month's first day, or `2024-03-31T05:00`. The second of two
   * hours with one wall-clock time has its offset too. Names sort in time order.
   */
  date: string;
  start: DateTime;
  /** Excluded. */
  end: DateTime;
}

const HOUR = 3_600_000;
const DATE_TEXT =
  /^\d{4}-\d\d(?<day>-\d\d(?<time>[T ]\d\d(:\d\d(:\d\d(\.\d+)?)?)?(Z|[+-]\d\d:\d\d)?)?)?$/;
const EXAMPLES: Record<PeriodUnit, string> = {
  hour: '2024-03-31T05:00',
  day: '2024-03-31',
  month: '2024-03 or 2024-03-01',
};

export function isCalendarDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && DateTime.fromISO(text, { zone: 'UTC' }).isValid;
}

/** Of the one or two moments with this wall-clock time, the first. */
export function firstOccurrence(time: DateTime): DateTime {
  return DateTime.min(time, ...time.getPossibleOffsets());
}

function startOf(time: DateTime, unit: PeriodUnit): DateTime {
  if (unit !== 'hour') return firstOccurrence(time.startOf(unit));
  const start = time.minus((time.minute * 60 + time.second) * 1000 + time.millisecond);
  // Where clocks move by half an hour, that hour starts at the change.
  return start.offset === time.offset ? start : start.plus(HOUR / 2);
}

/** The period that holds a moment. */
export function periodAt({ period, timezone }: Calendar, moment: Date | DateTime): Period {
  const time = DateTime.fromMillis(moment.valueOf(), { zone: timezone, locale: 'en-US' });
  const start = startOf(time, period);
  if (period !== 'hour') {
    const end = startOf(start.set({ hour: 12 }).plus({ [period]: 1 }), period);
    return { date: start.toFormat('yyyy-MM-dd'), start, end };
  }
  const half = startOf(start.plus(HOUR / 2), period);
  const end = half > start ? half : startOf(start.plus(HOUR), period);
  const repeated = firstOccurrence(start) < start;
  return { date: start.toFormat(`yyyy-MM-dd'T'HH:mm${repeated ? 'ZZ' : ''}`), start, end };
}

/** The period that a user's date names, or that holds it. */
export function parsePeriod(calendar: Calendar, text: string): Period {
  const match = DATE_TEXT.exec(text.trim());
  const time = DateTime.fromISO(text.trim().replace(' ', 'T'), { zone: calendar.timezone });
  if (!match || !time.isValid || (!match.groups?.day && calendar.period !== 'month')) {
    throw new UserError(`"${text}" is not a date. Write it like ${EXAMPLES[calendar.period]}`);
  }
  const hasOffset = /(Z|[+-]\d\d:\d\d)$/.test(match.groups?.time ?? '');
  return periodAt(calendar, hasOffset ? time : firstOccurrence(time));
}

export function shiftPeriod(calendar: Calendar, period: Period, count: number): Period {
  // Noon is clear of every clock change.
  const anchor = calendar.period === 'hour' ? period.start : period.start.set({ hour: 12 });
  return periodAt(calendar, anchor.plus({ [calendar.period]: count }));
}

/** What a tick at `moment` is about. */
export function periodOfTick(
  flow: Calendar & { schedule?: { lag: number } | undefined },
  moment: Date,
): Period {
  return shiftPeriod(flow, periodAt(flow, moment), -(flow.schedule?.lag ?? 1));
}

/** The periods that overlap a span of time, in order. */
export function* periodsWithin(
  calendar: Calendar,
  start: DateTime,
  end: DateTime,
): Generator<Period> {
  for (let it = periodAt(calendar, start); it.start < end; it = periodAt(calendar, it.end))
    yield it;
}

export const MAX_PERIODS = 20_000;

/** Every period from one date to another, both included. A bare day includes all of its hours. */
export function periodsBetween(calendar: Calendar, from: string, to: string): Period[] {
  const wholeDay = calendar.period === 'hour' && isCalendarDate(to.trim());
  const first = parsePeriod(calendar, from);
  const last = parsePeriod(wholeDay ? { ...calendar, period: 'day' } : calendar, to);
  if (last.end <= first.start) throw new UserError(`${to} is before ${from}`);
  if (last.end.diff(first.start).as(calendar.period) > MAX_PERIODS) {
    throw new UserError(`${from} to ${to} is more than ${MAX_PERIODS} periods. Split the range`);
  }
  return [...periodsWithin(calendar, first.start, last.end)];
}
