import { expect } from 'vitest';
import { applyRetention, cancelRun, setPaused } from '../src/index.ts';
import { reconcile } from '../src/runs/reconcile.ts';
import { gate, hang, test } from './harness.ts';

const succeed = () => ({});
const idle = () => ({ shortfall: { kind: 'idle', reason: 'nothing new' } });
const empty = () => ({ shortfall: { kind: 'empty', reason: 'no rows' } });
const fail = () => Promise.reject(new Error('down'));

async function setUp(h, after = ['a']) {
  await h.define('a', { read: {}, store: { after: 'read' } });
  await h.define('b', { other: {} });
  await h.define('next', { x: {} }, { after });
}

/** Queues a run of `a` for each outcome, all of one period, before the first can end. */
async function queue(h, ...outcomes) {
  const queued = gate();
  const left = [...outcomes];
  h.work.read = (task) => queued.opened.then(() => left.shift()(task));
  const ids = [];
  for (const _ of outcomes) ids.push(await h.start('a', { trigger: 'schedule' }));
  await queued.open();
  return ids;
}

async function runAll(h, ...outcomes) {
  await h.finished((await queue(h, ...outcomes)).at(-1));
}

async function starts(h) {
  await reconcile(h.engine);
  const runs = await h.runs('next');
  await Promise.all(runs.map((run) => h.finished(run.id)));
  return runs.length;
}

test.for([
  ['finds nothing new', [succeed, idle], 1],
  ['finds no rows', [succeed, empty], 1],
  ['finds nothing new three times', [succeed, idle, idle, idle], 1],
  ['succeeds too', [succeed, succeed], 1],
  ['fails', [succeed, fail], 0],
  ['fails, and then finds nothing new', [succeed, fail, idle], 1],
])('a success is followed at most once when a queued run %s', async ([, runs, count], { h }) => {
  await setUp(h);
  await h.worker();
  await runAll(h, ...runs);
  expect(await h.runs('next')).toHaveLength(count);
  expect(await starts(h)).toBe(count);
  await runAll(h, idle);
  expect(await starts(h)).toBe(1);
});

test('a follower starts when the newer run is cancelled', async ({ h }) => {
  await setUp(h);
  await h.worker();
  const [first, second] = await queue(h, succeed, hang);
  await h.finished(first);
  expect(await starts(h)).toBe(0);
  await cancelRun(h.engine, second);
  await h.finished(second);
  expect(await starts(h)).toBe(1);
});

test('a poll that always has a run waiting does not keep its follower back', async ({ h }) => {
  await setUp(h);
  await h.worker();
  const [, second] = await queue(h, succeed, idle, hang);
  await h.finished(second);
  expect(await starts(h)).toBe(1);
});

test('a follower of two flows starts though one has since found nothing new', async ({ h }) => {
  await setUp(h, ['a', 'b']);
  await h.worker();
  await runAll(h, succeed, idle);
  const [now, nothing] = [new Date(Date.now() + 60_000), async () => {}];
  const retention = { work: now, logs: now, history: now };
  await applyRetention(h.engine, { ...retention, removeWork: nothing, removeLogs: nothing });
  expect(await starts(h)).toBe(0);
  await h.run('b');
  expect(await starts(h)).toBe(1);
});

test('a follower of two flows waits for a newer run of either', async ({ h }) => {
  await setUp(h, ['a', 'b']);
  await h.worker();
  await runAll(h, succeed);
  const done = gate();
  const [again] = await queue(h, () => done.opened.then(idle));
  await h.run('b');
  expect(await starts(h)).toBe(0);
  await done.open();
  await h.finished(again);
  expect(await starts(h)).toBe(1);
});

test('a follower of a rerun is a rerun, also when it starts late', async ({ h }) => {
  await setUp(h, ['a', 'b']);
  await h.worker();
  await runAll(h, succeed);
  await h.run('b');
  await starts(h);
  await h.run('b', { rerun: true });
  await starts(h);
  const done = gate();
  const [again] = await queue(h, () => done.opened.then(idle));
  await h.run('b', { rerun: true });
  await done.open();
  await h.finished(again);
  expect((await h.runs('next')).map((run) => run.rerun)).toEqual([false, true, true]);
});

test('runs that find nothing new start no follower, nor make up for a pause', async ({ h }) => {
  await setUp(h);
  await h.worker();
  await runAll(h, idle);
  expect(await starts(h)).toBe(0);
  await setPaused(h.engine, 'next', true);
  await runAll(h, succeed);
  await setPaused(h.engine, 'next', false);
  await runAll(h, idle);
  expect(await starts(h)).toBe(0);
});
