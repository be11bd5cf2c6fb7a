import { expect } from 'vitest';
import { setPaused, syncFlows } from '../src/index.ts';
import { reconcile } from '../src/runs/reconcile.ts';
import { gaps, pass } from './clock.ts';
import { NO_RENAMES, test } from './harness.ts';

const CAUSE = 'connection "shop" is not set up: the secret SHOP is not set';

const daily = (h, schedule = {}) =>
  h.define('f', { a: {} }, { schedule: { cron: '0 12 * * *', ...schedule } });
const days = async (h, flow = 'f') => (await h.runs(flow)).map((run) => Number(run.date.slice(-2)));
const alerts = (h) => h.engine.db.selectFrom('alerts').selectAll().orderBy('createdAt').execute();

async function holdOverThreeTicks(h, schedule = {}) {
  await daily(h, schedule);
  await pass(h, '10T13:00');
  await h.hold('f', CAUSE);
  const other = await h.connect();
  for (const day of [11, 12, 13]) {
    await Promise.all([pass(h, `${day}T12:00`), pass(h, `${day}T12:00`, other)]);
  }
}

test.for([
  ['all', [10, 11, 12, 13], []],
  ['latest', [12, 13], [{ count: 2, reason: CAUSE }]],
  ['none', [13], [{ count: 3, reason: CAUSE }]],
])('a held flow alerts once, and then follows catchUp %s', async ([catchUp, run, left], { h }) => {
  await holdOverThreeTicks(h, { catchUp });
  expect(await days(h)).toEqual([]);
  await h.hold('f', null);
  await pass(h, '13T12:00:30');
  await pass(h, '14T12:00');
  expect(await days(h)).toEqual(run);
  expect(await gaps(h)).toMatchObject(left);
  expect(await alerts(h)).toMatchObject([
    { kind: 'failure', flow: 'f', message: expect.stringContaining(CAUSE) },
  ]);
});

test('each hold has its own alert, unless it cost no tick', async ({ h }) => {
  await holdOverThreeTicks(h);
  for (const [held, time, count] of [
    [null, '13T13:00', 1],
    [CAUSE, '13T14:00', 1],
    [null, '13T15:00', 1],
    [CAUSE, '14T12:00', 2],
  ]) {
    await h.hold('f', held);
    await pass(h, time);
    expect(await alerts(h)).toHaveLength(count);
  }
});

test('a flow whose file was away alerts and catches up too', async ({ h }) => {
  await daily(h);
  await pass(h, '10T13:00');
  await syncFlows(h.engine, [], NO_RENAMES);
  await pass(h, '11T12:00');
  expect(await alerts(h)).toMatchObject([{ message: expect.stringContaining('file was missing') }]);
  await daily(h);
  await pass(h, '12T12:00');
  expect(await days(h)).toEqual([10, 11]);
});

test('a schedule that was edited during the hold decides what is made up', async ({ h }) => {
  await holdOverThreeTicks(h);
  await daily(h, { catchUp: 'latest' });
  await pass(h, '13T12:30');
  await h.hold('f', null);
  await pass(h, '13T13:00');
  expect(await days(h)).toEqual([12]);
  expect(await gaps(h)).toMatchObject([{ count: 2, reason: CAUSE }]);
});

test('pausing a held flow gives up its ticks', async ({ h }) => {
  await holdOverThreeTicks(h);
  await setPaused(h.engine, 'f', true);
  await pass(h, '13T13:00');
  await h.hold('f', null);
  await setPaused(h.engine, 'f', false);
  await pass(h, '14T12:00');
  expect(await days(h)).toEqual([13]);
  expect(await gaps(h)).toMatchObject([{ count: 3 }]);
});

test('a flow that has never been set up neither alerts nor catches up', async ({ h }) => {
  await daily(h);
  await h.hold('f', CAUSE);
  await pass(h, '10T13:00');
  await pass(h, '11T12:00');
  await h.hold('f', null);
  await pass(h, '12T12:00');
  expect(await days(h)).toEqual([11]);
  expect(await gaps(h)).toMatchObject([{ count: 1, reason: CAUSE }]);
  expect(await alerts(h)).toEqual([]);
});

test('a held follower alerts once, and starts for each period when it is back', async ({ h }) => {
  await h.define('f', { a: {} });
  await h.define('next', { a: {} }, { after: ['f'] });
  await h.worker();
  await pass(h, '10T13:00');
  await h.hold('next', CAUSE);
  for (const day of [10, 11]) {
    await h.run('f', { date: `2024-01-${day}` });
    await pass(h, `${day}T14:00`);
    await reconcile(h.engine);
  }
  expect(await days(h, 'next')).toEqual([]);
  expect(await alerts(h)).toMatchObject([{ flow: 'next' }]);
  await h.hold('next', null);
  await reconcile(h.engine);
  expect(await days(h, 'next')).toEqual([10, 11]);
});

test('a flow that is renamed during a hold keeps what it is owed', async ({ h }) => {
  const starts = { after: ['up'], schedule: { cron: '0 12 * * *', catchUp: 'latest' } };
  await h.define('up', { a: {} });
  await h.define('f', { a: {} }, starts);
  await h.worker();
  await pass(h, '10T13:00');
  await h.hold('f', CAUSE);
  await h.run('up', { date: '2024-01-01' });
  await pass(h, '12T12:00');
  h.forget('f');
  await h.define('g', { a: {} }, { ...starts, renamedFrom: 'f' });
  await pass(h, '12T13:00');
  await reconcile(h.engine);
  expect(await days(h, 'g')).toEqual([11, 1]);
  expect(await gaps(h)).toMatchObject([{ flow: 'g', reason: CAUSE }]);
});
