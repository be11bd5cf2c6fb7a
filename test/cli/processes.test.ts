import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { flowFile, HANGING, shell } from '../support/flows.ts';
import { processesMentioning } from '../support/processes.ts';
import { apiClient, createProject } from '../support/project.ts';

// These use the embedded Postgres, in the private folder that mkdtemp makes.
let project: Awaited<ReturnType<typeof createProject>>;
beforeAll(async () => {
  const files = {
    'quick.flow.yaml': flowFile('quick', { a: shell('true') }),
    'hang.flow.yaml': flowFile('hang', { a: HANGING }),
    'once.flow.yaml': flowFile('once', {
      a: shell(`test -e started || { ${HANGING.with.command[2]}; }`),
    }),
  };
  project = await createProject({ files, embedded: true, env: { HEADRACE_LEASE: '3s' } });
});
beforeEach(() => rmSync(join(project.dir, 'started'), { force: true }));
afterAll(() => project.close());

const ours = (text = '') =>
  processesMentioning(project.dir).filter((it) => it.command.includes(text));
const started = () => expect.poll(() => existsSync(join(project.dir, 'started'))).toBe(true);

test('two commands can set up and share one data folder', async () => {
  const runs = await Promise.all([project.run('quick'), project.run('quick')]);
  expect(runs.map((run) => run.status)).toEqual(['succeeded', 'succeeded']);
  expect(ours()).toEqual([]);
});

test('Ctrl-C cancels the run and leaves no process', async () => {
  const command = project.start(['run', 'hang', '--json']);
  await started();
  const { code, stdout } = await command.stop('SIGINT');
  expect([code, JSON.parse(stdout).status]).toEqual([1, 'cancelled']);
  expect(ours()).toEqual([]);
});

test('a killed server leaves no process, and its run goes on in the next', async () => {
  const first = project.start(['serve', '--port', '0'], { env: { HEADRACE_TOKEN: '' } });
  const [, url, token] = await first.printed(/(http:\S+)\/auth\/link\?token=(\S+)\n/);
  const run = await apiClient(url, token).post('/flows/once/runs');
  await started();
  await first.stop('SIGKILL');
  await expect.poll(ours).toEqual([]);

  const second = await project.serve();
  expect(await second.finished(run)).toMatchObject({
    status: 'succeeded',
    tasks: [{ attempts: 2 }],
  });
  expect((await second.stop('SIGINT')).code).toBe(0);
  expect(ours()).toEqual([]);
});

test('a server outlives the death of its worker and of Postgres', async () => {
  const server = await project.serve();
  const run = await server.post('/flows/once/runs');
  await started();
  process.kill(ours('cli.js worker')[0].pid, 'SIGKILL');
  await expect.poll(() => ours('/hanging')).toEqual([]);
  const [postgres] = ours('postgres -D');
  process.kill(postgres.pid, 'SIGKILL');
  await expect.poll(() => ours('postgres -D').map((it) => it.pid !== postgres.pid)).toEqual([true]);
  expect((await server.finished(run)).status).toBe('succeeded');
  await server.stop();
  expect(ours()).toEqual([]);
});
