import { expect } from 'vitest';
import {
  backfillProgress,
  cancelBackfill,
  getBackfill,
  planBackfill,
  resumeBackfill,
  startBackfill,
} from '../src/index.ts';
import { gate, hang, test } from './harness.ts';

const range = { from: '2024-01-01', to: '2024-01-05' };
const status = async (h, id) => (await getBackfill(h.engine, id)).status;

test('it keeps to its limit, and can be cancelled and resumed', async ({ h }) => {
  await h.define('f', { a: {} });
  h.work.a = (task) => (task.date > '2024-01-01' ? hang(task) : {});
  await h.worker();
  const id = await startBackfill(h.engine, 'f', { ...range, parallel: 2 });
  await expect.poll(() => h.began).toHaveLength(3);
  await cancelBackfill(h.engine, id);
  await expect
    .poll(() => backfillProgress(h.engine.db, id))
    .toMatchObject({ succeeded: 1, cancelled: 2 });

  h.work.a = undefined;
  await resumeBackfill(h.engine, id);
  await expect.poll(() => status(h, id)).toBe('succeeded');
  const succeeded = (await h.runs('f')).filter((run) => run.status === 'succeeded');
  expect(succeeded.map((run) => run.date.slice(-1))).toEqual(['1', '2', '3', '4', '5']);
});

test('only the missing and failed periods', async ({ h }) => {
  await h.define('f', { a: {} });
  h.work.a = ({ date }) => (date === '2024-01-02' ? Promise.reject(new Error('no')) : {});
  await h.worker();
  for (const day of [1, 2, 4]) await h.run('f', { date: `2024-01-0${day}` });
  expect(await planBackfill(h.engine, 'f', { ...range, missing: true })).toEqual([
    { date: '2024-01-02', status: 'failed' },
    { date: '2024-01-03', status: null },
    { date: '2024-01-05', status: null },
  ]);
  const id = await startBackfill(h.engine, 'f', { ...range, missing: true });
  await expect.poll(() => status(h, id)).toBe('failed');
  expect(await backfillProgress(h.engine.db, id)).toMatchObject({ succeeded: 2, failed: 1 });
});

test('a scheduled run goes ahead of its waiting tasks', async ({ h }) => {
  await h.define('old', { slow: {} });
  await h.define('today', { a: {} });
  const first = gate();
  h.work.slow = () => first.opened;
  await h.worker({ slots: 1 });
  const id = await startBackfill(h.engine, 'old', { ...range, parallel: 5 });
  await expect.poll(() => h.began).toHaveLength(1);
  await h.start('today', { trigger: 'schedule' });
  first.open();
  await expect.poll(() => status(h, id)).toBe('succeeded');
  expect(h.began.indexOf('today.a')).toBe(1);
});
