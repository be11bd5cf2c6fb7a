import { expect } from 'vitest';
import { getBackfill, setPaused, startBackfill } from '../src/index.ts';
import { gaps, moment, pass } from './clock.ts';
import { gate, test } from './harness.ts';

const define = (h, period, cron, { timezone = 'UTC', ...schedule } = {}) =>
  h.define('f', { a: {} }, { period, timezone, schedule: { cron, ...schedule } });
const daily = (h, rest = {}) => define(h, 'day', '0 12 * * *', rest);
const hourly = (h, rest = {}) => define(h, 'hour', '0 * * * *', rest);
const dates = async (h) => (await h.runs('f')).map((run) => run.date.slice(8, 13));
const hours = (day, from, to) =>
  Array.from({ length: to - from + 1 }, (_, at) => `${day}T${`${from + at}`.padStart(2, '0')}`);

async function passes(h, ...times) {
  for (const time of times) await pass(h, time);
}

test.for([
  ['all', hours(11, 0, 13), []],
  ['latest', hours(11, 12, 13), [12]],
  ['none', ['11T13'], [13]],
])('from day to hour, the hours so far follow catchUp %s', async ([catchUp, run, left], { h }) => {
  await daily(h);
  await passes(h, '11T00:00', '11T12:00');
  await hourly(h, { catchUp });
  await passes(h, '11T13:30', '11T14:00');
  expect(await dates(h)).toEqual(['10', ...run]);
  expect((await gaps(h)).map((gap) => gap.count)).toEqual(left);
});

test("from day to hour before the day's tick, yesterday runs by the hour", async ({ h }) => {
  await daily(h);
  await pass(h, '11T00:00');
  await hourly(h);
  await passes(h, '11T02:30', '11T03:00');
  expect(await dates(h)).toEqual([...hours(10, 0, 23), ...hours(11, 0, 2)]);
});

test.for([
  ['period', 'hour', '0 12 * * *'],
  ['cron', 'day', '0 * * * *'],
])('from day to hour in two saves, %s first', async ([, period, cron], { h }) => {
  await daily(h);
  await passes(h, '11T00:00', '11T12:00');
  await define(h, period, cron);
  await pass(h, '11T13:30');
  await hourly(h);
  await passes(h, '11T13:31', '11T14:00');
  expect(await dates(h)).toEqual(['10', ...hours(11, 0, 13)]);
});

test('from day to hour while no server runs, a missed day runs as all its hours', async ({ h }) => {
  await daily(h);
  await passes(h, '10T00:00', '10T12:00');
  await hourly(h);
  await passes(h, '11T15:30', '11T15:30:01');
  expect(await dates(h)).toEqual(['09', ...hours(10, 0, 23), ...hours(11, 0, 14)]);
});

test('from day to hour while paused, the hours are recorded', async ({ h }) => {
  await daily(h);
  await passes(h, '11T00:00', '11T12:00');
  await setPaused(h.engine, 'f', true);
  await hourly(h);
  await pass(h, '11T13:30');
  expect(await dates(h)).toEqual(['10']);
  expect(await gaps(h)).toMatchObject([{ count: 13, reason: 'The flow was paused' }]);
});

test('from month to hour, no hour of the month is left out', async ({ h }) => {
  await define(h, 'month', '0 0 1 * *');
  await pass(h, '02T00:00');
  await hourly(h, { catchUp: 'latest' });
  await pass(h, '31T00:30');
  expect(await dates(h)).toEqual(['30T23']);
  expect(await gaps(h)).toMatchObject([{ firstTick: moment('01T01:00'), count: 30 * 24 - 1 }]);
});

test('from hour to day, a day that has partly run is recorded and not run', async ({ h }) => {
  await hourly(h);
  await passes(h, '11T04:30', '11T05:00');
  await daily(h);
  await passes(h, '11T05:30', '11T12:00', '12T12:00', '13T12:00');
  expect(await dates(h)).toEqual(['11T04', '12']);
  const reason = expect.stringMatching(/2024-01-11 .* 2024-01-11 05:00/);
  expect(await gaps(h)).toMatchObject([{ firstTick: moment('12T12:00'), count: 1, reason }]);
  expect(await h.engine.db.selectFrom('alerts').select(['kind', 'message']).execute()).toEqual([
    { kind: 'warning', message: reason },
  ]);
});

test('a change of period that is taken back loses and repeats nothing', async ({ h }) => {
  await hourly(h);
  await passes(h, '11T04:30', '11T05:00');
  await daily(h);
  await pass(h, '11T05:30');
  await hourly(h);
  await passes(h, '11T07:30', '11T08:00');
  expect(await dates(h)).toEqual(hours(11, 4, 7));
  expect(await gaps(h)).toEqual([]);
});

test.for([
  ['America/New_York', 1],
  ['Asia/Tokyo', 0],
])('a daily flow moved to %s runs each date once', async ([timezone, recorded], { h }) => {
  await daily(h);
  await passes(h, '11T00:00', '11T12:00');
  await daily(h, { timezone });
  await passes(h, '11T13:00', '11T17:00', '12T17:00', '13T17:00');
  expect(await dates(h)).toEqual(['10', '11', '12']);
  expect(await gaps(h)).toHaveLength(recorded);
});

test.for([
  ['Atlantic/Azores', ['11T11', '11T12', '11T13']],
  ['Europe/Berlin', ['11T11', '11T13', '11T14', '11T15']],
])('an hourly flow moved to %s repeats no name and no hour', async ([timezone, run], { h }) => {
  await hourly(h);
  await passes(h, '11T11:30', '11T12:00');
  await hourly(h, { timezone });
  await passes(h, '11T12:30', '11T15:00');
  expect(await dates(h)).toEqual(run);
  expect(await gaps(h)).toMatchObject([{ count: 1 }]);
});

test('from daily to polling today, yesterday still runs', async ({ h }) => {
  await daily(h);
  await pass(h, '11T00:00');
  await define(h, 'day', '*/10 * * * *', { lag: 0 });
  await passes(h, '11T09:05', '11T09:10');
  expect(await dates(h)).toEqual(['10', '11']);
});

test('from polling today to daily, today runs again once it is over', async ({ h }) => {
  await define(h, 'day', '*/10 * * * *', { lag: 0 });
  await passes(h, '11T09:05', '11T09:10');
  await daily(h);
  await passes(h, '11T09:15', '11T12:00', '12T12:00');
  expect(await dates(h)).toEqual(['11', '11']);
});

test('a schedule that is taken out and put back later in the day repeats no day', async ({ h }) => {
  await daily(h);
  await passes(h, '11T00:00', '11T12:00');
  await h.define('f', { a: {} });
  await pass(h, '11T12:30');
  await define(h, 'day', '0 14 * * *');
  await passes(h, '11T13:00', '11T14:00', '12T14:00');
  expect(await dates(h)).toEqual(['10', '11']);
});

test('a backfill of days stops when the period changes, and runs no day as an hour', async ({
  h,
}) => {
  await daily(h);
  const changed = gate();
  h.work.a = () => changed.opened;
  await h.worker();
  const request = { from: '2024-01-01', to: '2024-01-03', parallel: 1 };
  const id = await startBackfill(h.engine, 'f', request);
  await hourly(h);
  await changed.open();
  await expect.poll(async () => (await getBackfill(h.engine, id)).status).not.toBe('running');
  expect(await dates(h)).toEqual(['01']);
  expect((await getBackfill(h.engine, id)).note).toMatch(/period .* from day to hour/);
});
