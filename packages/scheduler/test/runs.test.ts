import { PermanentError } from '@headrace/flow';
import { expect } from 'vitest';
import { cancelRun, syncFlows } from '../src/index.ts';
import { gate, hang, NO_RENAMES, statuses, test } from './harness.ts';

const fail = (message) => () => Promise.reject(new Error(message));
const rows = (count) => ({
  outputs: { out: { kind: 'rows', files: [], columns: [], rows: count } },
});

test('branches run at the same time, and a join waits for both', async ({ h }) => {
  await h.define('f', {
    a: {},
    left: { from: 'a' },
    right: { from: 'a' },
    join: { from: ['left', 'right'] },
  });
  const [left, right] = [gate(), gate()];
  h.work.left = () =>
    left
      .open()
      .then(() => right.opened)
      .then(() => rows(2));
  h.work.right = () =>
    right
      .open()
      .then(() => left.opened)
      .then(() => rows(3));
  h.work.join = async (task) => {
    const before = await task.upstream(['left', 'right']);
    return rows(before.get('left').rows + before.get('right').rows);
  };
  await h.worker();
  const run = await h.run('f');
  expect(run.status).toBe('succeeded');
  expect(run.tasks.map((task) => [task.node, task.attempts, task.rows])).toEqual([
    ['a', 1, null],
    ['left', 1, 2],
    ['right', 1, 3],
    ['join', 1, 5],
  ]);
  expect(h.warnings).toEqual([]);
});

test('a failure skips what follows it, and not other branches', async ({ h }) => {
  await h.define('f', {
    bad: {},
    next: { after: 'bad' },
    last: { after: 'next' },
    other: {},
    onFailure: { after: 'last', runIf: 'failure' },
    notNeeded: { after: 'other', runIf: 'failure' },
    always: { after: 'last', runIf: 'always' },
    joined: { after: ['other', 'notNeeded'], runIf: 'no-failure' },
  });
  h.work.bad = fail('broken \0 \ud800');
  await h.worker();
  const run = await h.run('f');
  expect(run).toMatchObject({ status: 'failed', note: 'node "bad": broken � �' });
  expect(statuses(run)).toEqual({
    bad: 'failed',
    next: 'skipped',
    last: 'skipped',
    other: 'succeeded',
    onFailure: 'succeeded',
    notNeeded: 'skipped',
    always: 'succeeded',
    joined: 'succeeded',
  });
});

test('retries stop at success, at their limit, or at a permanent error', async ({ h }) => {
  const retry = { times: 2, wait: '10ms' };
  await h.define('f', { flaky: { retry }, down: { retry }, wrong: { retry } });
  h.work.flaky = ({ attempt }) => (attempt < 2 ? fail('not yet')() : {});
  h.work.down = fail('down');
  h.work.wrong = () => Promise.reject(new PermanentError('wrong'));
  await h.worker();
  const run = await h.run('f');
  expect(run.tasks.map((task) => [task.phase, task.attempts, task.error])).toEqual([
    ['succeeded', 2, null],
    ['failed', 3, 'down'],
    ['failed', 1, 'wrong'],
  ]);
  const flaky = (await h.attempts(run.id)).filter((attempt) => attempt.node === 'flaky');
  expect(flaky.map((it) => [it.status, it.error])).toEqual([
    ['failed', 'not yet'],
    ['succeeded', null],
  ]);
});

test('a timeout fails the attempt, and is retried', async ({ h }) => {
  await h.define('f', { slow: { timeout: '50ms', retry: { times: 1, wait: '1ms' } } });
  h.work.slow = hang;
  await h.worker();
  expect((await h.run('f')).tasks).toMatchObject([{ attempts: 2, error: 'timed out after 50ms' }]);
});

test('a cancelled run ends only when its task has, on whichever worker', async ({ h }) => {
  await h.define('f', { a: { retry: { times: 5 } }, b: { after: 'a', runIf: 'always' } });
  const [aborted, woundDown] = [gate(), gate()];
  h.work.a = (task) => hang(task).finally(() => aborted.open().then(() => woundDown.opened));
  await h.worker({}, await h.connect());
  const id = await h.start('f');
  await expect.poll(() => h.began).toEqual(['f.a']);
  await cancelRun(h.engine, id);
  await aborted.opened;
  expect((await h.get(id)).status).toBe('running');
  woundDown.open();
  const run = await h.finished(id);
  expect([run.status, statuses(run)]).toEqual(['cancelled', { a: 'cancelled', b: 'cancelled' }]);
  expect(h.began).toEqual(['f.a']);
});

test('a run stays queued until there is a worker, and can be cancelled then', async ({ h }) => {
  await h.define('f', { a: {} });
  const [first, second] = [await h.start('f'), await h.start('f')];
  expect((await h.get(first)).status).toBe('queued');
  await cancelRun(h.engine, first);
  await h.worker();
  expect((await h.finished(second)).status).toBe('succeeded');
  await cancelRun(h.engine, second);
  expect((await h.runs('f')).map((run) => run.status)).toEqual(['cancelled', 'succeeded']);
});

test('no data skips the run, and too little is noted', async ({ h }) => {
  await h.define('f', { check: {}, save: { after: 'check' } });
  h.work.check = ({ date }) => ({
    shortfall: { kind: date.endsWith('1') ? 'empty' : 'short', reason: 'few' },
  });
  await h.worker();
  const empty = await h.run('f', { date: '2024-01-01' });
  expect(empty).toMatchObject({ status: 'skipped', shortfall: 'empty', note: 'few' });
  expect(empty.tasks[1].note).toBe('"check" found no data');
  expect(await h.run('f', { date: '2024-01-02' })).toMatchObject({
    status: 'succeeded',
    shortfall: 'short',
  });
});

test('runs of one period never overlap, and others keep within the limit', async ({ h }) => {
  await h.define('f', { a: {} }, { concurrency: 2 });
  await h.worker();
  await h.worker({}, await h.connect());
  const days = [1, 1, 1, 2, 2, 3, 4, 5, 1, 2];
  const runs = await Promise.all(days.map((day) => h.run('f', { date: `2024-01-0${day}` })));
  expect(runs.map((run) => run.status)).toEqual(days.map(() => 'succeeded'));
  for (const { startedAt } of runs) {
    const active = runs.filter((run) => run.startedAt <= startedAt && startedAt < run.finishedAt);
    expect(active.length).toBeLessThanOrEqual(2);
    expect(new Set(active.map((run) => run.date)).size).toBe(active.length);
  }
});

test('a run keeps its version, and a broken file keeps the last good one', async ({ h }) => {
  await h.define('f', { old: {} });
  const id = await h.start('f');
  await h.define('f', { edited: {} });
  const problems = [{ file: 'f.flow.yaml', line: 1, column: 1, path: [], message: 'broken' }];
  await syncFlows(
    h.engine,
    [{ id: 'guess', file: 'f.flow.yaml', source: '{', files: {}, problems }],
    NO_RENAMES,
  );
  await h.worker();
  expect(statuses(await h.finished(id))).toEqual({ old: 'succeeded' });
  expect(await h.run('f')).toMatchObject({ version: 2, status: 'succeeded' });
  await syncFlows(h.engine, [], NO_RENAMES);
  await expect(h.start('f')).rejects.toThrow('no flow "f"');
});

test('a pause frees the slot and stays one attempt, within the timeout', async ({ h }) => {
  await h.define('f', { wait: {}, other: {}, never: { timeout: '300ms' } });
  const pause = { pause: { millis: 20, reason: 'not yet' } };
  h.work.wait = ({ resumed }) => (resumed && h.began.includes('f.other') ? {} : pause);
  h.work.never = () => ({ pause: { millis: 3_600_000, reason: 'not yet' } });
  await h.worker({ slots: 1 });
  expect((await h.run('f')).tasks.map((task) => [task.phase, task.attempts, task.error])).toEqual([
    ['succeeded', 1, null],
    ['succeeded', 1, null],
    ['failed', 1, 'timed out after 300ms'],
  ]);
});

test('a labelled node waits for a worker with that label', async ({ h }) => {
  await h.define('f', { plain: {}, heavy: { after: 'plain', worker: 'gpu' } });
  await h.worker();
  const id = await h.start('f');
  await expect.poll(async () => (await h.get(id)).tasks[1].note).toContain('labelled "gpu"');
  const gpu = await h.worker({ labels: ['gpu'] });
  expect((await h.finished(id)).tasks[1]).toMatchObject({ phase: 'succeeded', worker: gpu.id });
});

test('locks and places are exclusive across workers', async ({ h }) => {
  await h.define('f', { a: {} });
  let [inside, most] = [0, 0];
  h.work.a = async (task) => {
    if (!(await task.takePlace('api', 3))) return { pause: { millis: 5, reason: 'busy' } };
    await task.exclusive('table', async () => {
      most = Math.max(most, ++inside);
      await task.assertCurrent();
      inside--;
    });
  };
  await h.worker();
  await h.worker({}, await h.connect());
  const runs = await Promise.all(
    [1, 2, 3, 4, 5, 6, 7, 8].map((day) => h.run('f', { date: `2024-01-0${day}` })),
  );
  expect(new Set(runs.map((run) => run.status))).toEqual(new Set(['succeeded']));
  expect(most).toBe(1);
});
