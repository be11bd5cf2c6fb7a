import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { flushAll, listFolder, move, readIfThere } from '../disk.ts';
import { type Moves, makeMoves } from './moves.ts';

// A write, to any number of tables, is a folder in the lake's `_pending` with a folder for each
// table. Its name goes from ID.staging to ID.committed to ID.discarded, and the first of those
// renames is the commit. Once the next writer of one of its tables has renamed the folder away, a
// writer that wakes from a freeze can change nothing.

const PENDING = '_pending';
const MOVES_FILE = '_moves.json';

export interface Write {
  lakeDir: string;
  id: string;
}

type Stage = 'staging' | 'committed' | 'discarded';

export function folderOf({ lakeDir, id }: Write, stage: Stage): string {
  return join(lakeDir, PENDING, `${id}.${stage}`);
}

export function listWrites(lakeDir: string, stage?: Stage): Write[] {
  const names = listFolder(join(lakeDir, PENDING)).filter((it) => !stage || it.endsWith(stage));
  return [...new Set(names.map((name) => name.replace(/\.\w+$/, '')))].map((id) => ({
    lakeDir,
    id,
  }));
}

export function tablesOf(write: Write): string[] {
  // In the order of the renames, so that one which happens meanwhile hides nothing.
  const names = (['staging', 'committed'] as const).flatMap((it) =>
    listFolder(folderOf(write, it)),
  );
  return names.filter((name) => name !== MOVES_FILE);
}

/**
 * Starts a write, and fences off every earlier one to any of its tables. Of two that begin at once,
 * at least one sees the other, so they cannot both commit. Locks are only there so that none fails.
 */
export async function beginWrite(
  lakeDir: string,
  tables: string[],
  assertCurrent: () => Promise<void>,
): Promise<Write> {
  const write = { lakeDir, id: randomUUID() };
  try {
    for (const table of tables) {
      await mkdir(join(folderOf(write, 'staging'), table), { recursive: true });
    }
    // Listing before asserting means that a later holder of the lock is never on the list.
    const earlier = listWrites(lakeDir).filter(
      (other) => other.id !== write.id && tablesOf(other).some((it) => tables.includes(it)),
    );
    await assertCurrent();
    for (const other of earlier) {
      // In this order, as the other may commit at any moment until its staging folder is gone.
      await abandonWrite(other);
      await finishWrite(other);
    }
    return write;
  } catch (error) {
    await abandonWrite(write);
    throw error;
  }
}

/** Flushes what is staged, and makes it the contents of all the write's tables in one rename. */
export async function commitWrite(
  write: Write,
  moves: Moves,
  assertCurrent: () => Promise<void>,
): Promise<void> {
  const folder = folderOf(write, 'staging');
  await writeFile(join(folder, MOVES_FILE), JSON.stringify(moves));
  const parts = listFolder(folder).map((name) => join(folder, name));
  const files = parts.flatMap((part) => listFolder(part).map((name) => join(part, name)));
  await flushAll([...files, ...parts, folder, write.lakeDir, dirname(write.lakeDir)]);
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
export async function finishWrite(write: Write): Promise<void> {
  const folder = folderOf(write, 'committed');
  const moves = readIfThere(join(folder, MOVES_FILE));
  if (moves) await makeMoves(write.lakeDir, folder, JSON.parse(moves.toString()));
  await discard(write, 'committed');
}

async function discard(write: Write, stage: Stage): Promise<void> {
  await move(folderOf(write, stage), folderOf(write, 'discarded'));
  await rm(folderOf(write, 'discarded'), { recursive: true, force: true });
}
