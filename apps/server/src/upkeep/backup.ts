import { existsSync, readdirSync, statSync } from 'node:fs';
import { appendFile, cp, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { UserError } from '@headrace/flow';
import { copyTables, snapshotTables } from '@headrace/lake';
import { dumpRecord } from '@headrace/scheduler';
import { version } from '../installation.ts';
import { isInside } from '../project/paths.ts';
import type { Runtime } from '../runtime.ts';
import { flushTree, flushUpwards, listFiles } from './backup-files.ts';
import { BACKUP_FORMAT, type Manifest, writeManifest } from './backup-manifest.ts';

/** Of the data folder: what is copied by other means, is scratch, or is a credential. */
const NOT_COPIED = /^(lake|postgres.*|work|tmp|previews|demo|token|key|format\.json|\..*)$/;

export const COPY = { recursive: true, preserveTimestamps: true };

export function isEmpty(path: string): boolean {
  return !existsSync(path) || (statSync(path).isDirectory() && readdirSync(path).length === 0);
}

/**
 * Safe while runs go on. The manifest is written once all else is on the disk, so a backup that has
 * one is whole, also after a power cut.
 */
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
  await flushTree(dir);
  const contents = { record, tables, files: await listFiles(dir) };
  const manifest = { version: BACKUP_FORMAT, headrace: version(), createdAt, ...contents };
  await writeManifest(dir, manifest);
  await flushUpwards(dir);
  return manifest;
}
