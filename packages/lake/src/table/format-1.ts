import { existsSync, statSync } from 'node:fs';
import { mkdir, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { flushAll, listFolder, move } from '../disk.ts';
import type { Session } from '../duckdb/session.ts';
import { countRows, readFooters } from './footer.ts';
import { type FileId, MANIFEST_FILE } from './layout.ts';
import { type DataFile, type Definition, readVersioned } from './manifest.ts';

// Format 1 lists no files: each partition's folder has one, whose footer says which rows are which
// load. Its writes were staged in the table's own `_pending`, and a crash may have left one there.

const NAME = 'data.parquet';

interface Unfinished {
  version: number;
  definition: Definition;
  /** Partitions with a new file, staged under their index in this list. */
  written: string[];
  removed: string[];
  folder: string;
}

/** A write that has committed, but whose files may not all be in place. There is at most one. */
export function findUnfinished(dir: string): Unfinished | undefined {
  for (const name of listFolder(join(dir, '_pending'))) {
    const folder = join(dir, '_pending', name);
    const plan =
      name.endsWith('.committed') && readVersioned<Unfinished>(join(folder, '_plan.json'));
    if (plan) return { ...plan, folder };
  }
  return undefined;
}

/** The table's files, each with the place that it may be in before its own. */
export function listFiles(dir: string, keys: string[]): (FileId & { staged?: string })[] {
  const { written = [], removed = [], folder = '' } = findUnfinished(dir) ?? {};
  const staged = new Map(written.map((it, index) => [it, join(folder, `_${index}.staged`)]));
  const stored = listPartitions(dir, keys).filter((it) => existsSync(join(dir, it, NAME)));
  const gone = new Set(removed);
  return [...new Set([...written, ...stored])]
    .filter((partition) => !gone.has(partition))
    .sort()
    .map((partition, index) => {
      return { id: `1-${index}`, partition, name: NAME, staged: staged.get(partition) };
    });
}

function listPartitions(dir: string, keys: string[]): string[] {
  return keys.reduce(
    (parents, key) =>
      parents.flatMap((parent) =>
        listFolder(join(dir, parent))
          .filter((name) => name.startsWith(`${key}=`))
          .map((name) => (parent ? `${parent}/${name}` : name)),
      ),
    [''],
  );
}

/** Puts an unfinished write's files in place. Readers see the same table at every step. */
export async function finishFormat1(dir: string): Promise<void> {
  const plan = findUnfinished(dir);
  if (plan) {
    for (const [index, partition] of plan.removed.entries()) {
      await move(join(dir, partition, NAME), join(plan.folder, `_${index}.removed`));
      await rmdir(join(dir, partition)).catch(() => {});
    }
    for (const [index, partition] of plan.written.entries()) {
      await mkdir(join(dir, partition), { recursive: true });
      await move(join(plan.folder, `_${index}.staged`), join(dir, partition, NAME));
    }
    await move(join(plan.folder, MANIFEST_FILE), join(dir, MANIFEST_FILE));
    await flushAll(['', ...plan.written, ...plan.removed].map((path) => join(dir, path)));
  }
  if (existsSync(join(dir, '_pending'))) {
    await rm(join(dir, '_pending'), { recursive: true, force: true });
  }
}

/** Describes the files as format 2 does. `paths` are where to read them. None is rewritten. */
export async function describeFiles(
  session: Session,
  files: FileId[],
  paths: string[],
): Promise<DataFile[]> {
  const [counts, footers] = [await countRows(session, paths), await readFooters(session, paths)];
  return files.map(({ id, partition }, index) => {
    const path = paths[index] ?? '';
    const rows = counts.get(path) ?? 0;
    const segments = (footers.get(path)?.batches ?? [{ key: null, rows }])
      .filter((batch) => batch.rows > 0)
      .map(({ rows, key, ...mark }, place) => {
        return { id: `${id}-${place}`, rows, ...(key !== null && { load: { key, ...mark } }) };
      });
    return { id, partition, name: NAME, rows, bytes: statSync(path).size, segments };
  });
}
