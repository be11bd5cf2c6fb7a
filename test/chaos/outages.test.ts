import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { flowFile, SALES_FILES, shell } from '../support/flows.ts';
import { createProject } from '../support/project.ts';
import { startRedis } from '../support/redis.ts';

test('a full disk gives a clear error, and then recovers', async ({ skip }) => {
  const project = await createProject({ files: SALES_FILES, embedded: true });
  mkdirSync(project.dataDir);
  const mounted =
    spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=150m', 'tmpfs', project.dataDir]).status === 0;
  const started = [];
  onTestFinished(async () => {
    await Promise.all(started.map((server) => server.stop()));
    if (mounted) execFileSync('umount', ['--lazy', project.dataDir]);
    await project.close();
  });
  if (!mounted) {
    console.warn('SKIPPED: the full-disk test needs the right to mount a small tmpfs');
    skip();
  }
  const server = await project.serve();
  started.push(server);
  const run = async (date) =>
    server.finished(await server.post('/flows/daily-sales/runs', { date }));
  await run('2024-01-01');

  const filler = join(project.dataDir, 'filler');
  spawnSync('dd', ['if=/dev/zero', `of=${filler}`, 'bs=4k']);
  // Whichever needs more room first says so: a task in its run, or Postgres in the server's log.
  await server.request('POST', '/flows/daily-sales/runs', { date: '2024-01-02' });
  const said = async () =>
    JSON.stringify(await server.request('GET', '/runs')) + server.output.stderr;
  await expect.poll(said).toMatch(/the disk is full|No space left on device/);
  rmSync(filler);

  await expect.poll(async () => (await run('2024-01-02')).status).toBe('succeeded');
  expect((await server.post('/query', { sql: 'select sum(total) from shop.totals' })).rows).toEqual(
    [[44]],
  );
});

test('SIGTERM lets a running task finish, and cancel stops a query and a call', async () => {
  const files = {
    'gate.flow.yaml': flowFile('gate', {
      a: shell('touch started; until test -e go; do sleep 0.1; done'),
    }),
    'busy.flow.yaml': flowFile(
      'busy',
      {
        query: {
          use: 'QuerySQL',
          with: { sql: 'select sum(hash(range)) from range(1000000000000)' },
        },
        // The event stream never ends.
        call: {
          use: 'InvokeHTTP',
          with: { url: '{{ params.url }}', auth: { type: 'bearer', token: 'a-token-for-tests' } },
        },
      },
      { params: { url: {} } },
    ),
  };
  const project = await createProject({ files });
  onTestFinished(project.close);
  const server = await project.serve();

  const busy = await server.post('/flows/busy/runs', {
    params: { url: `${server.url}/api/events` },
  });
  await expect
    .poll(async () => (await server.get('/workers')).items[0].usage.cpu)
    .toBeGreaterThan(0.2);
  await expect.poll(async () => (await server.get('/workers')).items[0].tasks).toHaveLength(2);
  await server.post(`/runs/${busy.id}/cancel`);
  expect((await server.finished(busy)).tasks.map((task) => task.status)).toEqual([
    'cancelled',
    'cancelled',
  ]);
  await expect
    .poll(async () => (await server.get('/workers')).items[0].usage.cpu)
    .toBeLessThan(0.1);

  const run = await server.post('/flows/gate/runs');
  await expect.poll(() => existsSync(join(project.dir, 'started'))).toBe(true);
  const exited = server.stop('SIGTERM');
  await expect.poll(async () => (await server.get('/workers')).items[0].draining).toBe(true);
  project.write('go', '');
  expect((await exited).code).toBe(0);
  expect(await (await project.serve('--workers', '0')).get(`/runs/${run.id}`)).toMatchObject({
    status: 'succeeded',
    tasks: [{ attempts: 1 }],
  });
});

test('a Redis that may evict jobs is warned about, and one that is away is named', async () => {
  const redis = await startRedis('--maxmemory-policy', 'allkeys-lru');
  const project = await createProject({
    files: { 'a.flow.yaml': flowFile('a', {}) },
    env: { REDIS_URL: redis.url },
  });
  onTestFinished(project.close);
  expect(await project.cli('run', 'a')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('noeviction'),
  });
  await redis.stop();
  expect((await project.cli('run', 'a')).stderr).toContain(
    `cannot use Redis at ${new URL(redis.url).host}`,
  );
});
