import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, vi } from 'vitest';
import { cancelRun, startBackfill } from '../src/index.ts';
import { claimTask } from '../src/tasks/claim.ts';
import { reportTurn } from '../src/tasks/report.ts';
import { appear, gate, lapse, statuses, test } from './harness.ts';

const CHAIN = { a: {}, b: { after: 'a' }, c: { after: 'b' } };

const report = (h, claim, token = randomUUID()) =>
  reportTurn(h.engine, claim, { ending: {}, offer: { worker: 'ghost', queue: 'tasks', token } });

/** Starts a chain and claims its first task, in the name of a worker that does nothing itself. */
async function claimFirst(h) {
  await h.define('f', CHAIN);
  await appear(h);
  const run = await h.start('f');
  return claimTask(h.engine, { run, node: 'a', turn: 1 }, 'ghost', randomUUID());
}

test("a worker takes one next task itself, and the queue gets the others and another label's", async ({
  h,
}) => {
  await h.define('f', {
    a: {},
    gpu: { after: 'a', worker: 'gpu' },
    b: { after: 'a' },
    c: { after: 'a' },
  });
  const add = vi.spyOn(h.engine.queues, 'add');
  const { id: worker } = await h.worker({ labels: ['gpu'] });
  const { id, status } = await h.run('f');
  expect(status).toBe('succeeded');
  const queued = add.mock.calls.flat(2).map((job) => job.node);
  expect(new Set(queued)).toEqual(new Set(['a', 'gpu', 'c']));
  expect(await h.attempts(id)).toMatchObject(Array(4).fill({ number: 1, worker, status }));
});

test('a report whose reply was lost gives the same next task again', async ({ h }) => {
  const b = await report(h, await claimFirst(h));
  const token = randomUUID();
  expect(await report(h, b, token)).toMatchObject({ node: 'c', token });
  expect(await report(h, b, token)).toMatchObject({ node: 'c', token });
  expect(await report(h, b)).toBeUndefined();
  expect((await h.get(b.run)).tasks.map((task) => task.attempts)).toEqual([1, 1, 1]);
});

test("a dead worker's next task is taken over, and what it knew of the run is refused", async ({
  h,
}) => {
  const b = await report(h, await claimFirst(h));
  await lapse(h);
  expect(await report(h, b)).toBeUndefined();
  expect(statuses(await h.get(b.run))).toEqual({ a: 'succeeded', b: 'queued', c: 'queued' });
  await h.worker();
  expect((await h.finished(b.run)).tasks.map((task) => task.attempts)).toEqual([1, 2, 1]);
});

test('a cancel that the worker has not heard of still ends the chain', async ({ h }) => {
  const b = await report(h, await claimFirst(h));
  await cancelRun(h.engine, b.run);
  expect(await report(h, b)).toBeUndefined();
  expect(statuses(await h.get(b.run))).toEqual({ a: 'succeeded', b: 'succeeded', c: 'cancelled' });
});

test('a draining worker takes no next task', async ({ h }) => {
  await h.define('f', CHAIN);
  const done = gate();
  h.work.a = () => done.opened;
  const worker = await h.worker();
  const id = await h.start('f');
  await expect.poll(() => h.began).toHaveLength(1);
  await Promise.all([worker.stop(60_000), done.open()]);
  expect(statuses(await h.get(id))).toEqual({ a: 'succeeded', b: 'queued', c: 'queued' });
});

test('a full worker gives a waiting run its turn after a slow task', async ({ h }) => {
  await h.define('long', CHAIN);
  await h.define('other', { x: {} });
  h.work.a = () => h.start('other').then(() => sleep(300, {}));
  await h.worker({ slots: 1 });
  await h.run('long');
  expect(h.began).toEqual(['long.a', 'other.x', 'long.b', 'long.c']);
});

test("a full worker gives a waiting run its turn after each of a backfill's tasks", async ({
  h,
}) => {
  await h.define('old', CHAIN);
  await h.define('today', { x: {} });
  h.work.a = () => h.start('today').then(() => ({}));
  await h.worker({ slots: 1 });
  await startBackfill(h.engine, 'old', { from: '2024-01-01', to: '2024-01-01' });
  await expect.poll(() => h.began).toEqual(['old.a', 'today.x', 'old.b', 'old.c']);
});

test('runs of one period that start together take turns, and none is lost', async ({ h }) => {
  await h.define('f', { a: {}, b: { after: 'a' } });
  await h.worker();
  const runs = await Promise.all(Array.from({ length: 8 }, () => h.run('f')));
  expect(runs.map((run) => run.status)).toEqual(Array(8).fill('succeeded'));
  expect(h.began).toEqual(Array(8).fill(['f.a', 'f.b']).flat());
  expect(h.warnings).toEqual([]);
});
