import { createReadStream, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { appendFile, cp, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { UserError } from '@headrace/flow';
import { copyTables, snapshotTables } from '@headrace/lake';
import { type DumpContents, dumpRecord, liveWorkers, loadRecord } from '@headrace/scheduler';
import { version } from '../installation.ts';
import { isInside } from '../project/paths.ts';
import type { Runtime } from '../runtime.ts';

const FORMAT = 1;
const MANIFEST = 'backup.json';
/** Of the data folder: what is copied by other means, is scratch, or is a credential. */
const NOT_COPIED = /^(lake|postgres.*|work|tmp|previews|demo|token|key|format\.json|\..*)$/;

const COPY = { recursive: true, preserveTimestamps: true };

export interface Manifest {
  version: number;
  headrace: string;
  createdAt: string;
  record: DumpContents;
  tables: string[];
}

function isEmpty(path: string): boolean {
  return !existsSync(path) || (statSync(path).isDirectory() && readdirSync(path).length === 0);
}

/** Safe while runs go on. The manifest is written last, so a backup without one is unfinished. */
export async function makeBackup(
  { engine, lake, project }: Runtime,
  dir: string,
): Promise<Manifest> {
  if (!isEmpty(dir)) throw new UserError(`${dir} is not empty. Name a new folder`, 'usage');
  if (isInside(project.dataDir, dir))
    throw new UserError('put a backup outside the data folder', 'usage');
  await mkdir(dir, { recursive: true, mode: 0o700 });
  await mkdir(join(dir, 'record'));
  const createdAt = new Date().toISOString();
  await mkdir(join(dir, 'data'));
  const write = (table: string, lines: string[]): Promise<void> =>
    appendFile(join(dir, 'record', `${table}.jsonl`), lines.map((line) => `${line}\n`).join(''));
  const { record, tables } = await lake.withSession(undefined, async (session) => {
    let snapshots = new Map<string, string>();
    const record = await dumpRecord(engine, write, async () => {
      snapshots = await snapshotTables(session);
    });
    await copyTables(snapshots, join(dir, 'data', 'lake'));
    return { record, tables: [...snapshots.keys()] };
  });
  for (const name of readdirSync(project.dataDir).filter((it) => !NOT_COPIED.test(it))) {
    await cp(join(project.dataDir, name), join(dir, 'data', name), COPY);
  }
  const manifest = { version: FORMAT, headrace: version(), createdAt, record, tables };
  await writeFile(join(dir, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`, { flush: true });
  return manifest;
}

/** Never overwrites: the database must have no runs, and the data folder no tables. */
export async function restoreBackup({ engine, project }: Runtime, dir: string): Promise<Manifest> {
  if (!existsSync(join(dir, MANIFEST))) {
    throw new UserError(`${dir} has no ${MANIFEST}, so it is not a finished backup`, 'usage');
  }
  const manifest: Manifest = JSON.parse(readFileSync(join(dir, MANIFEST), 'utf8'));
  if (manifest.version > FORMAT) throw new UserError('this backup needs a newer Headrace');
  if ((await liveWorkers(engine)).length > 0)
    throw new UserError('stop the servers and workers first');
  const names = readdirSync(join(dir, 'data'));
  const taken = names.find((name) => !isEmpty(join(project.dataDir, name)));
  if (taken)
    throw new UserError(
      `${join(project.dataDir, taken)} is in use. Restore to a new --data folder`,
    );

  const aside = join(project.dataDir, 'tmp', 'restore');
  await rm(aside, { recursive: true, force: true });
  await cp(join(dir, 'data'), aside, COPY);
  async function* read(table: string): AsyncIterable<string> {
    yield* createInterface({ input: createReadStream(join(dir, 'record', `${table}.jsonl`)) });
  }
  await loadRecord(engine, manifest.record, read, async () => {
    for (const name of names) await rename(join(aside, name), join(project.dataDir, name));
  }).finally(() => rm(aside, { recursive: true, force: true }));
  return manifest;
}
