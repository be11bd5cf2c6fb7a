import { expect } from 'vitest';
import { cancelRun, capWork, setPaused } from '../src/index.ts';
import { gate, hang, statuses, test } from './harness.ts';

const calling =
  (...calls) =>
  () => ({ calls });

test('a caller holds no slot, even three deep on a worker with one', async ({ h }) => {
  await h.define('top', { callMiddle: {}, last: { after: 'callMiddle' } });
  await h.define('middle', { callBottom: {} }, { timezone: 'America/New_York' });
  await h.define('bottom', { leaf: {} }, { period: 'month', params: { n: { type: 'integer' } } });
  h.work.callMiddle = calling({ flow: 'middle' });
  h.work.callBottom = calling({ flow: 'bottom', params: { n: '7' } });
  await h.worker({ slots: 1 });
  const run = await h.run('top');
  expect(h.began).toEqual(['top.callMiddle', 'middle.callBottom', 'bottom.leaf', 'top.last']);
  expect(await h.runs('middle')).toMatchObject([
    { date: '2024-01-10', parentRun: run.id, trigger: 'call' },
  ]);
  expect(await h.runs('bottom')).toMatchObject([{ date: '2024-01-01', params: { n: 7 } }]);
});

test("a called run's failure is the caller's, and a retry calls again", async ({ h }) => {
  await h.define('top', { call: { retry: { times: 1, wait: '1ms' } } });
  await h.define('sub', { bad: {} });
  h.work.call = calling({ flow: 'sub' });
  h.work.bad = () => Promise.reject(new Error('no luck'));
  await h.worker();
  expect((await h.run('top')).tasks[0].error).toBe(
    'sub for 2024-01-10 failed: node "bad": no luck',
  );
  expect(await h.runs('sub')).toHaveLength(2);
});

test('cancel and timeout reach the called runs before the caller ends', async ({ h }) => {
  await h.define('cancelled', { call: {} });
  await h.define('hurried', { call: { timeout: '100ms' } });
  await h.define('sub', { slow: {} });
  h.work.call = calling({ flow: 'sub', key: '1' }, { flow: 'sub', key: '2' });
  h.work.slow = hang;
  await h.worker();
  const id = await h.start('cancelled');
  await expect.poll(() => h.began).toContain('sub.slow');
  await cancelRun(h.engine, id);
  expect(statuses(await h.finished(id))).toEqual({ call: 'cancelled' });
  expect((await h.run('hurried')).tasks[0].error).toBe('timed out after 100ms');
  expect((await h.runs('sub')).map((run) => run.status)).toEqual(Array(4).fill('cancelled'));
});

test("called runs keep their work files, over any cap, until their caller's end", async ({ h }) => {
  await h.define('top', { call: {}, last: { after: 'call' } });
  await h.define('sub', { a: {} });
  const done = gate();
  h.work.call = calling({ flow: 'sub', key: '1' }, { flow: 'sub', key: '2' });
  h.work.last = () => done.opened.then(() => ({}));
  await h.worker();
  const id = await h.start('top');
  await expect.poll(() => h.began).toContain('top.last');
  const removed = [];
  const cap = { bytes: 0, measureWork: async () => 1, removeWork: async (it) => removed.push(it) };
  await capWork(h.engine, cap);
  expect(removed).toEqual([]);
  done.open();
  await h.finished(id);
  await capWork(h.engine, cap);
  expect(removed).toHaveLength(1);
});

test('a bad call starts none of the others', async ({ h }) => {
  await h.define('top', { typo: {}, loop: {} });
  await h.define('sub', { a: {} });
  h.work.typo = calling({ flow: 'sub' }, { flow: 'sub', date: 'soon' });
  h.work.loop = calling({ flow: 'top' });
  await h.worker();
  expect((await h.run('top')).tasks.map((task) => task.error)).toEqual([
    expect.stringContaining('"soon" is not a date'),
    'a flow cannot call itself: top → top',
  ]);
  expect(await h.runs('sub')).toEqual([]);
});

test('a flow starts once when all that it waits for have succeeded for the period', async ({
  h,
}) => {
  await h.define('a', { x: {} });
  await h.define('b', { x: {} }, { timezone: 'Asia/Tokyo' });
  await h.define('both', { x: {} }, { after: ['a', 'b'] });
  await h.worker();
  await h.run('a', { date: '2024-01-01' });
  await h.run('b', { date: '2024-01-02' });
  expect(await h.runs('both')).toEqual([]);
  const dates = ['2024-01-03', '2024-01-04', '2024-01-05'];
  await Promise.all(dates.flatMap((date) => [h.run('a', { date }), h.run('b', { date })]));
  expect((await h.runs('both')).map((run) => run.date).sort()).toEqual(dates);
  await setPaused(h.engine, 'both', true);
  await h.run('b', { date: '2024-01-01' });
  expect(await h.runs('both')).toHaveLength(3);
});

test('a daily flow waits for every hour of an hourly one', async ({ h }) => {
  const timezone = 'America/New_York';
  await h.define('hourly', {}, { period: 'hour', timezone });
  await h.define('daily', {}, { after: 'hourly', timezone });
  await h.worker();
  for (let hour = 0; hour < 24; hour++) {
    expect(await h.runs('daily')).toEqual([]);
    if (hour !== 2)
      await h.run('hourly', { date: `2021-03-14T${String(hour).padStart(2, '0')}:00` });
  }
  expect(await h.runs('daily')).toMatchObject([{ date: '2021-03-14', trigger: 'upstream' }]);
});
