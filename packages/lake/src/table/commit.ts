import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import {
  DATA_FILE,
  DEFINITION_FILE,
  FORMAT_VERSION,
  isMissing,
  listFolder,
  readVersioned,
  type TableDefinition,
  type TableShape,
} from './layout.ts';

// A write is a folder in the table's `_pending`, whose name goes from ID.staging to ID.committed
// to ID.discarded. Each change to the table is a rename out of or into that folder. So once the
// next writer has renamed the folder away, a writer that wakes from a freeze can change nothing.

const PLAN_FILE = '_plan.json';

export interface Changes {
  /** Partitions with a new file, staged under their index in this list. */
  written: string[];
  removed: string[];
}

export interface Plan extends Changes {
  version: number;
  definition: TableDefinition;
}

export interface Write {
  dir: string;
  id: string;
}

type Stage = 'staging' | 'committed' | 'discarded';

function folderOf({ dir, id }: Write, stage: Stage): string {
  return join(dir, '_pending', `${id}.${stage}`);
}

function listWrites(dir: string): Write[] {
  const ids = listFolder(join(dir, '_pending')).map((name) => name.replace(/\.\w+$/, ''));
  return [...new Set(ids)].map((id) => ({ dir, id }));
}

export function stagedFile(write: Write, index: number, stage: Stage = 'staging'): string {
  return join(folderOf(write, stage), `_${index}.staged`);
}

/** A write that has committed, but whose files may not all be in place. There is at most one. */
export function findUnfinished(dir: string): { write: Write; plan: Plan } | undefined {
  for (const write of listWrites(dir)) {
    const plan = readVersioned<Plan>(join(folderOf(write, 'committed'), PLAN_FILE));
    if (plan) return { write, plan };
  }
  return undefined;
}

/** Starts a write, and fences off every earlier one. Call it while holding the table's lock. */
export async function beginWrite(dir: string, assertCurrent: () => Promise<void>): Promise<Write> {
  const write = { dir, id: randomUUID() };
  await mkdir(folderOf(write, 'staging'), { recursive: true });
  try {
    // Listing before asserting means that a later holder of the lock is never on the list.
    const earlier = listWrites(dir).filter(({ id }) => id !== write.id);
    await assertCurrent();
    for (const other of earlier) {
      // In this order, as the other may commit at any moment until its staging folder is gone.
      await discard(other, 'staging');
      await finishWrite(other);
    }
    return write;
  } catch (error) {
    await abandonWrite(write);
    throw error;
  }
}

/** Flushes the staged files and makes them the table's contents, in one rename. */
export async function commitWrite(
  write: Write,
  shape: TableShape,
  changes: Changes,
  assertCurrent: () => Promise<void>,
): Promise<void> {
  const folder = folderOf(write, 'staging');
  const version = FORMAT_VERSION;
  const definition = { version, ...shape, commit: write.id, updatedAt: new Date().toISOString() };
  const plan: Plan = { version, definition, ...changes };
  await writeFile(join(folder, DEFINITION_FILE), `${JSON.stringify(definition, null, 2)}\n`);
  await writeFile(join(folder, PLAN_FILE), JSON.stringify(plan));
  const schemaDir = dirname(write.dir);
  await flushAll([
    ...listFolder(folder).map((name) => join(folder, name)),
    ...[folder, write.dir, schemaDir, dirname(schemaDir)],
  ]);
  await assertCurrent();
  await rename(folder, folderOf(write, 'committed'));
  await flushAll([dirname(folder)]);
  await finishWrite(write);
}

/** Drops whatever is staged. It does nothing to a write that has committed. */
export async function abandonWrite(write: Write): Promise<void> {
  await discard(write, 'staging');
}

/** Moves a committed write's files into place. Any number of processes may do so at once. */
async function finishWrite(write: Write): Promise<void> {
  const { dir } = write;
  const folder = folderOf(write, 'committed');
  const plan = readVersioned<Plan>(join(folder, PLAN_FILE));
  if (plan) {
    for (const [index, partition] of plan.removed.entries()) {
      await move(join(dir, partition, DATA_FILE), join(folder, `_${index}.removed`));
      for (const path of withParents(partition)) await rmdir(join(dir, path)).catch(() => {});
    }
    for (const [index, partition] of plan.written.entries()) {
      const staged = stagedFile(write, index, 'committed');
      // A loop, because a slower process may remove the new folder as empty before the move.
      while (existsSync(staged)) {
        await mkdir(join(dir, partition), { recursive: true });
        await move(staged, join(dir, partition, DATA_FILE));
      }
    }
    await move(join(folder, DEFINITION_FILE), join(dir, DEFINITION_FILE));
    const touched = new Set([...plan.written, ...plan.removed].flatMap(withParents));
    await flushAll([dir, ...[...touched].map((path) => join(dir, path))]);
  }
  await discard(write, 'committed');
}

async function discard(write: Write, stage: Stage): Promise<void> {
  await move(folderOf(write, stage), folderOf(write, 'discarded'));
  await rm(folderOf(write, 'discarded'), { recursive: true, force: true });
}

/** `a/b` and then `a`. */
function withParents(path: string): string[] {
  return path === '' || path === '.' ? [] : [path, ...withParents(dirname(path))];
}

/** A missing source or folder means that another process got there first. */
async function move(from: string, to: string): Promise<void> {
  await rename(from, to).catch(ignoreMissing);
}

function ignoreMissing(error: unknown): undefined {
  if (!isMissing(error)) throw error;
}

/** Syncs files and folders to disk, a few at a time to stay under the limit on open files. */
export async function flushAll(paths: string[]): Promise<void> {
  for (let start = 0; start < paths.length; start += 32) {
    await Promise.all(paths.slice(start, start + 32).map(flush));
  }
}

async function flush(path: string): Promise<void> {
  const handle = await open(path, 'r').catch(ignoreMissing);
  try {
    await handle?.sync();
  } finally {
    await handle?.close();
  }
}
