import { createReadStream, readdirSync } from 'node:fs';
import { cp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { UserError } from '@headrace/flow';
import { liveWorkers, loadRecord } from '@headrace/scheduler';
import type { Runtime } from '../runtime.ts';
import { COPY, isEmpty } from './backup.ts';
import { differences, flushTree, flushUpwards } from './backup-files.ts';
import { MANIFEST, type Manifest, readManifest } from './backup-manifest.ts';

const MOST_NAMED = 5;

export interface VerifiedBackup {
  dir: string;
  manifest: Manifest;
}

/** Throws unless the folder holds just the files that its manifest lists. It only reads. */
export async function verifyBackup(dir: string): Promise<VerifiedBackup> {
  const manifest = await readManifest(dir);
  const faults = manifest.files ? await differences(dir, manifest.files, MANIFEST) : [];
  if (faults.length === 0) return { dir, manifest };
  const named = faults.slice(0, MOST_NAMED);
  if (faults.length > MOST_NAMED) named.push(`and ${faults.length - MOST_NAMED} more`);
  throw new UserError(
    `the backup in ${dir} is not as it was made, so nothing was restored:\n` +
      named.map((fault) => `  ${fault}\n`).join('') +
      'Take out any file that is not listed. For any other, copy the backup again or use another',
  );
}

/** Never overwrites: the database must have no runs, and the data folder no tables. */
export async function restoreBackup(
  { engine, project }: Runtime,
  { dir, manifest }: VerifiedBackup,
): Promise<void> {
  if ((await liveWorkers(engine)).length > 0)
    throw new UserError('stop the servers and workers first');
  // Some ways of copying a backup leave out empty folders.
  const names = isEmpty(join(dir, 'data')) ? [] : readdirSync(join(dir, 'data'));
  const taken = names.find((name) => !isEmpty(join(project.dataDir, name)));
  if (taken)
    throw new UserError(
      `${join(project.dataDir, taken)} is in use. Restore to a new --data folder`,
    );

  async function* read(table: string): AsyncIterable<string> {
    yield* createInterface({ input: createReadStream(join(dir, 'record', `${table}.jsonl`)) });
  }
  const aside = join(project.dataDir, 'tmp', 'restore');
  await rm(aside, { recursive: true, force: true });
  try {
    if (names.length > 0) {
      await cp(join(dir, 'data'), aside, COPY);
      await flushTree(aside);
    }
    await loadRecord(engine, manifest.record, read, async () => {
      for (const name of names) await rename(join(aside, name), join(project.dataDir, name));
      await flushUpwards(project.dataDir);
    });
  } finally {
    await rm(aside, { recursive: true, force: true });
  }
}
