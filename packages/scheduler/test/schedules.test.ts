import { nextTicks, periodOfTick } from '@headrace/flow';
import fc from 'fast-check';
import { describe, expect } from 'vitest';
import { setPaused } from '../src/index.ts';
import { planTicks } from '../src/schedules/plan.ts';
import { clockAt } from '../src/schedules/scheduler.ts';
import { gaps, moment, pass } from './clock.ts';
import { test } from './harness.ts';

const daily = (h, schedule = {}, rest = {}) =>
  h.define('f', { a: {} }, { schedule: { cron: '0 12 * * *', ...schedule }, ...rest });
const days = async (h) => (await h.runs('f')).map((run) => Number(run.date.slice(-2)));

test('a new schedule does not run the past, and a tick is about `lag` periods before', async ({
  h,
}) => {
  await daily(h, { lag: 2 });
  await pass(h, '10T13:00');
  await pass(h, '11T11:59:59');
  expect(await days(h)).toEqual([]);
  await pass(h, '11T12:00');
  await pass(h, '11T12:00:01');
  expect(await h.runs('f')).toMatchObject([{ date: '2024-01-09', trigger: 'schedule' }]);
});

test('several servers fire each tick once', async ({ h }) => {
  await daily(h);
  await pass(h, '10T13:00');
  const engines = [h.engine, await h.connect(), await h.connect()];
  for (const day of [11, 12, 13])
    await Promise.all(engines.map((it) => pass(h, `${day}T12:00`, it)));
  expect(await days(h)).toEqual([10, 11, 12]);
});

test('a manual run does not move the schedule', async ({ h }) => {
  await daily(h);
  await pass(h, '10T13:00');
  await h.start('f', { date: '2024-01-20' });
  await pass(h, '11T12:00');
  expect(await days(h)).toEqual([20, 10]);
});

test.for([
  ['all', [10, 11, 12, 13], []],
  ['latest', [12, 13], [2]],
  ['none', [13], [3]],
])('after downtime, catchUp %s', async ([catchUp, expected, skipped], { h }) => {
  await daily(h, { catchUp });
  await pass(h, '10T13:00');
  await pass(h, '13T18:00');
  await pass(h, '14T12:00');
  expect(await days(h)).toEqual(expected);
  expect((await gaps(h)).map((gap) => gap.count)).toEqual(skipped);
});

test('ticks while paused are recorded and not made up', async ({ h }) => {
  await daily(h);
  await pass(h, '10T13:00');
  await setPaused(h.engine, 'f', true);
  await pass(h, '11T12:00');
  await pass(h, '12T12:00');
  await setPaused(h.engine, 'f', false);
  await pass(h, '13T12:00');
  expect(await days(h)).toEqual([12]);
  expect(await gaps(h)).toMatchObject([
    { count: 2, firstTick: moment('11T12:00'), reason: 'The flow was paused' },
  ]);
});

describe('an edit at 13:00 on the 11th neither repeats nor skips a day', () => {
  test.for([
    ['later in the day', { cron: '0 12 * * *' }, { cron: '0 14 * * *' }, [9, 10, 11, 12]],
    ['earlier in the day', { cron: '0 14 * * *' }, { cron: '0 12 * * *' }, [9, 10, 11, 12]],
    ['a shorter lag', { lag: 3 }, { lag: 1 }, [7, 8, 9, 10, 11, 12]],
    ['a longer lag', { lag: 1 }, { lag: 2 }, [9, 10, 11]],
    ['only catchUp', {}, { catchUp: 'latest' }, [9, 10, 11, 12]],
    ['weekly to daily', { cron: '0 12 * * MON' }, {}, [11, 12]],
  ])('%s', async ([, before, after, expected], { h }) => {
    await daily(h, before);
    for (const time of ['10T00:00', '10T12:00', '10T14:00', '11T12:00']) await pass(h, time);
    await daily(h, after);
    for (const time of ['11T13:00', '11T14:00', '12T12:00', '12T14:00', '13T12:00', '13T14:00'])
      await pass(h, time);
    expect(await days(h)).toEqual(expected);
  });
});

test('quick ticks do not pile up behind a waiting run unless asked to', async ({ h }) => {
  await daily(h, { cron: '*/10 * * * * *', catchUp: 'latest' });
  for (const second of ['00', '10', '20', '30']) await pass(h, `10T13:00:${second}`);
  expect(await days(h)).toEqual([9]);
  expect(await gaps(h)).toMatchObject([{ count: 2, reason: 'A run was already waiting' }]);
});

test('an empty or short day is fetched again until it is whole or too old', async ({ h }) => {
  await daily(h, {}, { lateData: { periods: 2 } });
  const seen = [];
  h.work.a = ({ date }) => {
    const lacking = date === '2024-01-10' || (date === '2024-01-11' && !seen.includes(date));
    seen.push(date);
    return lacking
      ? { shortfall: { kind: date === '2024-01-10' ? 'empty' : 'short', reason: 'few' } }
      : {};
  };
  await h.worker();
  for (const day of [10, 11, 12, 13, 14]) {
    await pass(h, `${day}T12:00`);
    await Promise.all((await h.runs('f')).map((run) => h.finished(run.id)));
  }
  expect(await days(h)).toEqual([10, 11, 10, 12, 10, 11, 13]);
});

test('whenever passes come, each tick is fired or recorded exactly once', () => {
  const rules = fc.record({
    period: fc.constant('day'),
    timezone: fc.constantFrom(
      'America/New_York',
      'Europe/Berlin',
      'America/Havana',
      'Asia/Kolkata',
    ),
    schedule: fc.record({
      cron: fc.constantFrom('30 2 * * *', '0 0 * * *', '30 1 * * *'),
      lag: fc.nat(3),
      catchUp: fc.constantFrom('all', 'latest', 'none'),
    }),
  });
  const starts = fc.constantFrom('2024-03-07', '2024-03-28', '2024-10-24', '2024-10-31');
  const pauses = fc.array(fc.integer({ min: 1, max: 4000 }), { minLength: 3, maxLength: 8 });
  fc.assert(
    fc.property(rules, starts, pauses, (rule, start, minutes) => {
      let [cursor, now, skipped] = [new Date(start), new Date(start), 0];
      const fired = [];
      for (const pause of minutes) {
        now = new Date(+now + pause * 60_000);
        const { fire, gap } = planTicks(rule, cursor, clockAt(now, now).missedUntil, now);
        fired.push(...fire.map((tick) => periodOfTick(rule, tick).date));
        skipped += gap?.count ?? 0;
        cursor = fire.at(-1) ?? gap?.last ?? cursor;
      }
      const all = nextTicks(rule.schedule.cron, rule.timezone, new Date(start), 25).filter(
        (tick) => tick <= now,
      );
      expect(fired.length + skipped).toBe(all.length);
      expect(new Set(fired).size).toBe(fired.length);
    }),
    { seed: 7, numRuns: 60 },
  );
});

test('a year of missed seconds is passed over without walking through it', () => {
  const rule = {
    period: 'day',
    timezone: 'UTC',
    schedule: { cron: '* * * * * *', lag: 0, catchUp: 'latest' },
  };
  const now = new Date('2025-01-01T00:00:00.500Z');
  expect(planTicks(rule, new Date('2024-01-01'), now, now)).toEqual({
    gap: {
      first: new Date('2024-01-01T00:00:01Z'),
      last: new Date('2024-12-31T23:59:59Z'),
      count: null,
    },
    fire: [new Date('2025-01-01')],
  });
});
