import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { expect } from 'vitest';
import { migrate } from '../src/record/migrate.ts';
import { MIGRATIONS } from '../src/record/migrations/index.ts';
import { claimTask } from '../src/tasks/claim.ts';
import { isCurrent, tryLock } from '../src/tasks/locks.ts';
import { reportTurn } from '../src/tasks/report.ts';
import { appear, gate, hang, lapse, test } from './harness.ts';

const claim = (h, run, turn = 1) =>
  claimTask(h.engine, { run, node: 'a', turn }, 'ghost', randomUUID());

test('a job that comes twice claims once', async ({ h }) => {
  await h.define('f', { a: {} });
  await appear(h);
  const id = await h.start('f');
  const claims = await Promise.all([claim(h, id), claim(h, id), claim(h, id, 0)]);
  expect(claims.filter(Boolean)).toHaveLength(1);
});

test("a dead worker's task is taken over, and its late report is refused", async ({ h }) => {
  await h.define('f', { a: {} });
  await appear(h);
  const id = await h.start('f');
  const stale = await claim(h, id);
  expect(await tryLock(h.engine.db, 'table', stale.token)).toBe(true);
  await lapse(h);

  const [locked, done] = [gate(), gate()];
  h.work.a = (task) => task.exclusive('table', () => locked.open().then(() => done.opened));
  await h.worker();
  await locked.opened;
  expect(await isCurrent(h.engine.db, stale.token)).toBe(false);
  expect(await tryLock(h.engine.db, 'table', stale.token)).toBe(false);
  await reportTurn(h.engine, stale, { ending: { rows: 666 } });
  done.open({ rows: 1 });
  expect((await h.finished(id)).tasks).toMatchObject([
    { phase: 'succeeded', rows: 1, attempts: 2 },
  ]);
  expect((await h.attempts(id)).map((attempt) => attempt.status)).toEqual(['lost', 'succeeded']);
});

test('a worker that has lost its task is told to stop', async ({ h }) => {
  await h.define('f', { a: {} });
  const stopped = gate();
  h.work.a = (task) => (task.attempt === 1 ? hang(task).catch(stopped.open) : {});
  await h.worker();
  const id = await h.start('f');
  await expect.poll(() => h.began).toHaveLength(1);
  await expect.poll(() => lapse(h).then(() => h.began.length)).toBeGreaterThan(1);
  expect((await stopped.opened).message).toBe('another attempt has taken over');
  expect((await h.finished(id)).status).toBe('succeeded');
});

test('a task that kills every worker fails in the end', async ({ h }) => {
  await h.define('f', { a: {} });
  await appear(h);
  const id = await h.start('f');
  for (let turn = 1; await claim(h, id, turn); turn++) await lapse(h);
  expect(await h.get(id)).toMatchObject({
    status: 'failed',
    note: expect.stringContaining('died 10 times'),
  });
});

test('losing the queue loses no run', async ({ h }) => {
  await h.define('f', { a: {}, b: { after: 'a' } });
  await appear(h);
  const id = await h.start('f');
  await h.engine.queues.remove('tasks');
  await h.worker();
  expect((await h.finished(id)).status).toBe('succeeded');
  expect(h.began).toEqual(['f.a', 'f.b']);
});

test('a worker that stops lets a task finish, or hands it back without using a retry', async ({
  h,
}) => {
  await h.define('f', { a: {} });
  const done = gate();
  h.work.a = (task) => (task.attempt === 1 ? hang(task) : done.opened);
  const hurried = await h.worker();
  const id = await h.start('f');
  await expect.poll(() => h.began).toHaveLength(1);
  await hurried.stop(0);
  const patient = await h.worker();
  await expect.poll(() => h.began).toHaveLength(2);
  const stopping = patient.stop(60_000);
  done.open();
  await stopping;
  expect((await h.get(id)).tasks).toMatchObject([{ phase: 'succeeded', attempts: 2, failures: 0 }]);
});

test("a killed command's runs are cancelled, and no other worker takes them", async ({ h }) => {
  await h.define('f', { a: {} });
  await appear(h, false);
  await h.worker();
  const id = await h.start('f', { pool: 'ghost' });
  await sql`update workers set alive_until = now() - interval '1 hour' where id = 'ghost'`.execute(
    h.engine.db,
  );
  expect(await h.finished(id)).toMatchObject({
    status: 'cancelled',
    note: 'The command that was running it ended',
  });
  expect(h.began).toEqual([]);
});

test('migrations apply once, all or none, and a newer database is refused', async ({ h }) => {
  const apply = (...migrations) =>
    h.engine.db
      .transaction()
      .execute((trx) => migrate(trx, h.engine.schema, [...MIGRATIONS, ...migrations]));
  const first = 'create table counted as select 1 as n';
  await Promise.all([apply(first), apply(first)]);
  await expect(apply(first, 'update counted set n = 2', 'nonsense')).rejects.toThrow(
    'syntax error',
  );
  expect((await sql`select n from counted`.execute(h.engine.db)).rows).toEqual([{ n: 1 }]);
  await expect(apply()).rejects.toThrow('written by a newer Headrace');
});
