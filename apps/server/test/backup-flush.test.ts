import { existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SALES_FILES } from '../../../test/support/flows.ts';
import { createProject } from '../../../test/support/project.ts';
import { locateProject } from '../src/project/project.ts';
import { openRuntime } from '../src/runtime.ts';
import { makeBackup } from '../src/upkeep/backup.ts';
import { restoreBackup, verifyBackup } from '../src/upkeep/restore.ts';

const watcher = vi.hoisted(() => ({ onFlush: async (_paths) => {} }));
vi.mock('@headrace/lake', async (original) => {
  const lake = await original<typeof import('@headrace/lake')>();
  const flushAll = (paths) => lake.flushAll(paths).then(() => watcher.onFlush(paths));
  return { ...lake, flushAll };
});

async function opened() {
  const project = await createProject({ files: SALES_FILES });
  onTestFinished(project.close);
  vi.stubEnv('DATABASE_URL', project.env.DATABASE_URL);
  const runtime = await openRuntime(locateProject({ project: project.dir }), () => {});
  onTestFinished(runtime.close);
  return { project, runtime };
}

const allIn = (dir) => ['', ...readdirSync(dir, { recursive: true })];

test('files are flushed before the manifest is written, and before a restore commits', async () => {
  const source = await opened();
  await source.project.run('daily-sales');
  const dir = join(source.project.dir, '.backups', 'first');
  const [before, after] = [[], []];
  watcher.onFlush = async (paths) => {
    const flushed = existsSync(join(dir, 'backup.json')) ? after : before;
    flushed.push(...paths.map((path) => relative(dir, path)));
  };
  await makeBackup(source.runtime, dir);
  expect([...before, 'backup.json'].sort()).toEqual(allIn(dir).sort());
  expect(after).toEqual(expect.arrayContaining(['', '..', '../..']));

  const { project, runtime } = await opened();
  const uncommitted = [];
  // A restore makes the record's tables anew, so the old ones are seen until it commits.
  const runsTable = async () =>
    (await project.sql("select oid from pg_class where relname = 'runs'")).rows[0].oid;
  const old = await runsTable();
  watcher.onFlush = async (paths) => {
    if ((await runsTable()) !== old) return;
    uncommitted.push(...paths.map((path) => relative(project.dataDir, path)));
  };
  await restoreBackup(runtime, await verifyBackup(dir));
  expect(await runsTable()).not.toBe(old);
  const copies = allIn(join(dir, 'data')).map((path) => join('tmp/restore', path));
  expect(uncommitted).toEqual(expect.arrayContaining([...copies, '']));
});
