import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { flowFile, HANGING, shell } from '../support/flows.ts';
import { apiClient, createProject, spawnCli } from '../support/project.ts';

const load = {
  file: { use: 'GetFile', with: { path: 'ids.csv' } },
  gate: { ...shell('test -e open'), after: 'file' },
  rows: { use: 'ConvertToParquet', from: 'file', after: 'gate' },
  save: { use: 'PutTable', from: 'rows', with: { table: 'shop.ids', mode: 'replace' } },
};

let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;
const elsewhere = mkdtempSync(join(tmpdir(), 'headrace-test-'));
beforeAll(async () => {
  const files = {
    'load.flow.yaml': flowFile('load', load),
    'hang.flow.yaml': flowFile('hang', { a: HANGING }),
    'ids.csv': 'id\n1\n',
  };
  project = await createProject({ files, embedded: true });
  server = await project.serve();
});
afterAll(async () => {
  await project.close();
  rmSync(elsewhere, { recursive: true, force: true });
});

const start = (dir: string, ...args: string[]) =>
  spawnCli([...args, '--project', dir], { env: project.env });
const postgresFile = (dir: string, name: string) =>
  readFileSync(join(dir, '.headrace/postgres', name), 'utf8');
const lockOf = (dir: string) => postgresFile(dir, 'postmaster.pid').split('\n');
const hasTable = (dir: string) => existsSync(join(dir, '.headrace/lake/shop/ids'));

function copyOf(dir: string, name: string): string {
  // A file of a running Postgres may go while it is copied, which `cp` counts as a failure.
  execFileSync('sh', ['-c', 'cp -a "$0" "$1" || test -d "$1"', dir, join(elsewhere, name)]);
  return join(elsewhere, name);
}

async function whileServed(dir: string, work: (api: ReturnType<typeof apiClient>) => unknown) {
  const served = start(dir, 'serve', '--port', '0');
  try {
    await work(apiClient((await served.printed(/http:\/\/[\w.]+:\d+(?=[/\n])/))[0]));
  } finally {
    await served.stop();
  }
}

/** What keeps apart the queues of projects that share a Redis. */
async function installationOf(dir: string): Promise<string> {
  const password = postgresFile(dir, 'password');
  const client = new pg.Client(
    `postgres://headrace:${password}@127.0.0.1:${lockOf(dir)[3]}/postgres`,
  );
  await client.connect();
  const found = client.query('select id from headrace.installation');
  return (await found.finally(() => client.end())).rows[0].id;
}

test('a copy of a served project shares nothing with the original', async () => {
  const failed = await server.finished(await server.post('/flows/load/runs'));
  const hanging = await server.post('/flows/hang/runs');
  await expect.poll(() => existsSync(join(project.dir, 'started'))).toBe(true);
  const lock = lockOf(project.dir);
  const copy = copyOf(project.dir, 'copy');
  execFileSync('touch', [join(project.dir, 'open'), join(copy, 'open')]);

  const { code, stderr } = await start(copy, 'run', 'load').exited;
  expect([code, hasTable(copy), hasTable(project.dir)]).toEqual([0, true, false]);
  expect(stderr).toContain('was copied while it was in use');
  expect(stderr).not.toContain('No server is running');

  project.write('ids.csv', 'id\n2\n');
  await whileServed(copy, async (api) => {
    expect(await installationOf(copy)).not.toBe(await installationOf(project.dir));
    expect((await api.get(`/runs/${hanging.id}`)).status).toBe('cancelled');
    expect(await api.get(`/runs/${failed.id}/tasks/file/files/0`)).toBe('id\n1\n');
    const retried = await api.finished(await api.post(`/runs/${failed.id}/retry`));
    expect((await api.get(`/runs/${retried.id}/tasks/rows/rows`)).rows).toEqual([[1]]);
  });
  expect(lockOf(project.dir)).toEqual(lock);
  expect((await server.get(`/runs/${hanging.id}`)).status).toBe('running');
  await server.post(`/runs/${hanging.id}/cancel`);
});

test('a project reached by a symlink is the same project', async () => {
  const link = join(elsewhere, 'link');
  symlinkSync(project.dir, link);
  project.write('open', '');
  const run = JSON.parse((await start(link, 'run', 'load', '--json').exited).stdout);
  expect((await server.get(`/runs/${run.id}`)).status).toBe('succeeded');
});

test("a copy of a stopped project leaves the original's port free", async () => {
  const port = lockOf(project.dir)[3];
  await server.stop();
  const copy = copyOf(project.dir, 'stopped');
  await whileServed(copy, () => expect(lockOf(copy)[3]).not.toBe(port));
});

test('a project moved while served keeps its Postgres, and nothing is written where it was', async () => {
  const [before, after] = [copyOf(project.dir, 'before'), join(elsewhere, 'after')];
  await whileServed(before, async () => {
    const [pid] = lockOf(before);
    renameSync(before, after);
    const { code, stderr } = await start(after, 'run', 'load').exited;
    expect([code, lockOf(after)[0], hasTable(before)]).toEqual([1, pid, false]);
    expect(stderr).toContain('has been moved or removed');
  });
  expect((await start(after, 'run', 'load').exited).code).toBe(0);
  expect(existsSync(join(after, '.headrace/postgres/postmaster.pid'))).toBe(false);
});

test("a copy put at the served original's path is still a copy", async () => {
  const [place, aside] = [copyOf(project.dir, 'place'), join(elsewhere, 'aside')];
  await whileServed(place, async () => {
    const [original, lock] = [await installationOf(place), lockOf(place)];
    renameSync(place, aside);
    await whileServed(copyOf(aside, 'place'), async () => {
      expect(await installationOf(place)).not.toBe(original);
    });
    expect([await installationOf(aside), lockOf(aside)]).toEqual([original, lock]);
  });
  // The server left by the old path, so its Postgres stops only with the next command.
  expect((await start(aside, 'run', 'load').exited).code).toBe(0);
});
