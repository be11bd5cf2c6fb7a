import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, test } from 'vitest';
import {
  describeCron,
  formatMillis,
  nextTicks,
  PERIOD_UNITS,
  parseCron,
  parsePeriod,
  periodAt,
  periodOfTick,
  periodsBetween,
  shiftPeriod,
  toMillis,
} from '../src/index.ts';

const NY = 'America/New_York';
const seeded = { seed: 7, numRuns: 150 };
const zones = fc.constantFrom(
  'UTC',
  NY,
  'Europe/Berlin',
  'Asia/Kathmandu',
  'America/Santiago',
  'America/Havana',
  'Australia/Lord_Howe',
);
// Most moments are dull, so these gather around the weekends on which clocks change.
const moments = fc
  .tuple(
    fc.constantFrom('03-10', '03-31', '04-07', '09-08', '10-06', '10-27', '11-03', '12-31'),
    fc.integer({ min: -36 * 60, max: 36 * 60 }),
  )
  .map(([day, minutes]) => new Date(Date.parse(`2024-${day}T06:00Z`) + minutes * 60_000));

const local = (cron, after, count, zone = NY) =>
  nextTicks(cron, zone, new Date(after), count).map((tick) =>
    DateTime.fromJSDate(tick, { zone }).toFormat('yyyy-MM-dd HH:mm ZZ'),
  );

describe('ticks', () => {
  test('a time that the clocks skip moves forward', () => {
    expect(local('30 2 * * *', '2021-03-13T00:00Z', 3)).toEqual([
      '2021-03-13 02:30 -05:00',
      '2021-03-14 03:30 -04:00',
      '2021-03-15 02:30 -04:00',
    ]);
    expect(local('30 2 * * *', '2021-03-14T07:10Z', 1)).toEqual(['2021-03-14 03:30 -04:00']);
  });

  test('a time that the clocks repeat fires once', () => {
    expect(local('30 1 * * *', '2021-11-07T00:00Z', 2)).toEqual([
      '2021-11-07 01:30 -04:00',
      '2021-11-08 01:30 -05:00',
    ]);
    expect(local('30 1 * * *', '2021-11-07T06:10Z', 1)).toEqual(['2021-11-08 01:30 -05:00']);
  });

  test('a daily tick fires once in every local day', () => {
    const times = [fc.integer({ min: 0, max: 3 }), fc.constantFrom(0, 15, 30, 59)];
    fc.assert(
      fc.property(zones, moments, ...times, (zone, after, hour, minute) => {
        const days = local(`${minute} ${hour} * * *`, after, 4, zone).map((it) =>
          Date.parse(it.slice(0, 10)),
        );
        expect(days.slice(1).map((day, index) => day - days[index])).toEqual(
          Array(3).fill(86_400_000),
        );
      }),
      seeded,
    );
  });

  test('a frequent schedule keeps its pace', () => {
    fc.assert(
      fc.property(zones, moments, (zone, after) => {
        const ticks = nextTicks('*/15 * * * *', zone, after, 12);
        expect(new Set(ticks.slice(1).map((tick, index) => tick - ticks[index]))).toEqual(
          new Set([900_000]),
        );
      }),
      seeded,
    );
  });

  test('the next tick is the same from wherever one looks', () => {
    const crons = fc.constantFrom('15,35 1-3 * * *', '0 * * * *', '0 0 * * *', '30 */2 * * *');
    fc.assert(
      fc.property(zones, moments, crons, fc.nat(99), (zone, after, cron, percent) => {
        const [first, second] = nextTicks(cron, zone, after, 2);
        const between = new Date(first.getTime() + ((second - first) * percent) / 100);
        expect(nextTicks(cron, zone, between, 1)).toEqual([second]);
      }),
      seeded,
    );
  });

  test('Quartz and Spring spellings', () => {
    const from = '2024-01-01T00:00Z';
    expect(local('0 0 12 * * ? *', from, 1)).toEqual(['2024-01-01 12:00 -05:00']);
    expect(local('0 0/30 9 ? * FRIL', from, 2)).toEqual([
      '2024-01-26 09:00 -05:00',
      '2024-01-26 09:30 -05:00',
    ]);
    expect(local('0 0 9 ? * MON#2', from, 1)).toEqual(['2024-01-08 09:00 -05:00']);
    expect(local('0 0 9 L * ?', '2024-02-01T00:00Z', 1)).toEqual(['2024-02-29 09:00 -05:00']);
    expect(local('0 0 9 * * 1', from, 1)).toEqual(['2024-01-01 09:00 -05:00']);
    expect(local('0 0 0 1 1 ? 2030-2031', from, 5)).toEqual([
      '2030-01-01 00:00 -05:00',
      '2031-01-01 00:00 -05:00',
    ]);
  });

  test.each([
    ['0 0 12 ? * 2-6', /ambiguous.*MON-FRI/],
    ['0 0 12 * * 1 2030', /ambiguous/],
    ['0 12 * *', /five fields/],
    ['0 25 * * *', /not a schedule/],
    ['0 0 30 2 *', /not a schedule/],
    ['H 0 * * *', /"H" is not supported/],
    ['0 0 0 * * ? soon', /not a year/],
  ])('refuses %s', (cron, message) => expect(() => parseCron(cron)).toThrow(message));

  test('in words', () => expect(describeCron('0 12 * * *')).toBe('Every day at 12:00'));
});

describe('periods', () => {
  const day = { period: 'day', timezone: NY };
  const hour = { period: 'hour', timezone: NY };

  test('they tile time, sort by name and are found again by name', () => {
    fc.assert(
      fc.property(zones, moments, fc.constantFrom(...PERIOD_UNITS), (timezone, moment, period) => {
        const calendar = { timezone, period };
        const it = periodAt(calendar, moment);
        const next = periodAt(calendar, it.end);
        expect(it.start <= moment && moment < it.end).toBe(true);
        expect(+next.start).toBe(+it.end);
        expect(next.date > it.date).toBe(true);
        expect(+parsePeriod(calendar, it.date).start).toBe(+it.start);
        expect(shiftPeriod(calendar, next, -1).date).toBe(it.date);
      }),
      { ...seeded, numRuns: 500 },
    );
  });

  test('a tick is about the period `lag` before it', () => {
    const noon = new Date('2021-03-15T16:00Z');
    expect(periodOfTick({ ...day, schedule: { lag: 2 } }, noon).date).toBe('2021-03-13');
    expect(periodOfTick(day, noon).date).toBe('2021-03-14');
    expect(periodOfTick({ ...day, period: 'month' }, noon).date).toBe('2021-02-01');
    expect(periodOfTick(hour, noon).date).toBe('2021-03-15T11:00');
  });

  test('a range includes both ends, and a bare day all its hours', () => {
    expect(periodsBetween(day, '2021-03-13', '2021-03-15')).toHaveLength(3);
    expect(periodsBetween(hour, '2021-03-14', '2021-03-14')).toHaveLength(23);
    expect(
      periodsBetween(hour, '2021-11-07T01:00', '2021-11-07T02:00').map((it) => it.date),
    ).toEqual(['2021-11-07T01:00', '2021-11-07T01:00-05:00', '2021-11-07T02:00']);
    expect(() => periodsBetween(day, '2021-03-15', '2021-03-14')).toThrow('is before');
    expect(() => periodsBetween(day, '0001-01-01', '9999-01-01')).toThrow('Split the range');
  });

  test.each(['2021-02-30', '03/04/2021', '2021-03', '20210314', 'today'])('refuses %s', (text) => {
    expect(() => parsePeriod(day, text)).toThrow('Write it like 2024-03-31');
  });
});

test('durations', () => {
  expect(['500ms', '1h30m', '1.5s', '7d'].map(toMillis)).toEqual([
    500, 5_400_000, 1500, 604_800_000,
  ]);
  expect([40, 2500, 59_990, 3_900_000].map(formatMillis)).toEqual(['40ms', '2.5s', '1m', '1h 5m']);
});
