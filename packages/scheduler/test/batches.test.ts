import { sql } from 'kysely';
import { describe, expect } from 'vitest';
import { retryRun } from '../src/index.ts';
import { applyRetention } from '../src/upkeep/retention.ts';
import { gate, test } from './harness.ts';

/** A flow that reads a source of `source.size` items, two at a time, and then saves them. */
async function reader(h, nodes = {}) {
  const source = { size: 10, read: [], ids: [] };
  await h.define('f', { read: {}, save: { after: 'read' }, ...nodes });
  h.work.read = async (task) => {
    const batch = await task.takeBatch({
      position: { flow: 'f', id: 'f', name: 'source', params: {}, defaults: {} },
      findEnd: async (from) =>
        (from ?? 0) < source.size ? Math.min(source.size, (from ?? 0) + 2) : undefined,
      hasEffects: () => true,
    });
    if (batch.instead) return batch.instead;
    source.read.push(`${batch.from}-${batch.to}`);
    source.ids.push((await task.batchesOf(['read']))[0].id);
    await source.whileReading?.(task);
    return {};
  };
  await h.worker();
  return source;
}

const fail = () => Promise.reject(new Error('no'));
const retry = async (h, { id }, from) =>
  h.finished(
    await retryRun(h.engine, id, {
      from,
      version: 'same',
      isKept: () => true,
      writersAfter: () => new Map(),
    }),
  );

test('each run goes on from the one before, and another attempt reads the same', async ({ h }) => {
  const source = await reader(h, { read: { retry: { times: 1, wait: '1ms' } } });
  source.whileReading = ({ attempt }) => attempt === 1 && fail();
  await h.run('f');
  await h.run('f');
  expect(source.read).toEqual(['null-2', 'null-2', '2-4', '2-4']);
});

test('a reader waits out a loss of the record, and fails on a loss of its source', async ({
  h,
}) => {
  const source = await reader(h);
  const id = await h.engine.db.transaction().execute(async (trx) => {
    await sql`lock table batches`.execute(trx);
    const started = await h.start('f');
    const cut = sql`
      select pg_terminate_backend(pid) from pg_locks
      where relation = 'batches'::regclass and not granted`;
    await expect.poll(async () => (await cut.execute(trx)).rows).not.toEqual([]);
    return started;
  });
  expect((await h.finished(id)).status).toBe('succeeded');
  expect(source.read).toEqual(['null-2']);

  Object.defineProperty(source, 'size', {
    get() {
      throw new Error('shop: Connection terminated unexpectedly');
    },
  });
  expect((await h.run('f')).note).toContain('shop: Connection terminated');
});

test("a failed run's batch is read again, under the same name, until a run succeeds", async ({
  h,
}) => {
  const source = await reader(h);
  h.work.save = fail;
  const failed = await h.run('f');
  h.work.save = undefined;
  await h.run('f', { date: '2024-01-11' });
  await h.run('f');
  await retry(h, failed, 'start');
  await h.run('f');
  expect(source.read).toEqual(['null-2', 'null-2', '2-4', 'null-2', '4-6']);
  expect(source.ids.map((id) => source.ids.indexOf(id))).toEqual([0, 0, 2, 0, 4]);
});

test('a retry that keeps the rows already read settles the batch', async ({ h }) => {
  const source = await reader(h);
  h.work.save = fail;
  const failed = await h.run('f');
  h.work.save = undefined;
  await retry(h, failed, 'failed');
  await h.run('f');
  expect(source.read).toEqual(['null-2', '2-4']);
});

test('runs of different periods take turns', async ({ h }) => {
  const source = await reader(h);
  const { opened, open } = gate();
  h.work.save = () => opened;
  const ids = await Promise.all(
    ['01', '02', '03'].map((day) => h.start('f', { date: `2024-01-${day}` })),
  );
  await expect.poll(() => h.began.length).toBeGreaterThan(5);
  expect(source.read).toEqual(['null-2']);
  await open();
  await Promise.all(ids.map(h.finished));
  expect(source.read).toEqual(['null-2', '2-4', '4-6']);
});

describe('the history', () => {
  test('keeps one of each row of idle ticks, and every run that a person started', async ({
    h,
  }) => {
    const source = await reader(h);
    for (const [size, trigger] of [[0], [0], [0], [1], [1], [1, 'manual'], [1], [1]]) {
      source.size = size;
      await h.run('f', { trigger: trigger ?? 'schedule' });
    }
    const kept = (await h.runs('f')).map(({ status, trigger }) => `${trigger} ${status}`);
    expect(kept).toEqual([
      'schedule skipped',
      'schedule succeeded',
      'manual skipped',
      'schedule skipped',
    ]);
  });

  test('may expire without the position being lost', async ({ h }) => {
    const source = await reader(h);
    for (const size of [1, 2, 2]) {
      source.size = size;
      await h.run('f');
    }
    const [all, remove] = [new Date(8e12), async () => {}];
    await applyRetention(h.engine, {
      work: all,
      logs: all,
      history: all,
      removeWork: remove,
      removeLogs: remove,
    });
    expect(await h.runs('f')).toHaveLength(2);
    source.size = 3;
    await h.run('f');
    expect(source.read).toEqual(['null-1', '1-2', '2-3']);
  });
});
