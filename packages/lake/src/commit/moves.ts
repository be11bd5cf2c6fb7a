import { existsSync } from 'node:fs';
import { mkdir, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { flushAll, move } from '../disk.ts';
import { tableDir } from '../table/layout.ts';

/** What is left to do in one table's folder once a write has committed. */
export interface TableMoves {
  deleted: string[];
  /** Files that become history. No name comes back, so a late repeat finds nothing to move. */
  retired: [from: string, to: string][];
  /** From the write's own folder. The manifest is last. */
  placed: [staged: string, to: string][];
}

/** By table. */
export type Moves = Record<string, TableMoves>;

/** It is safe to repeat, and to do twice at once. `folder` is the committed write's. */
export async function makeMoves(lakeDir: string, folder: string, moves: Moves): Promise<void> {
  const touched = new Set<string>();
  for (const [table, { deleted, retired, placed }] of Object.entries(moves)) {
    const [dir, own] = [tableDir(lakeDir, table), join(folder, table)];
    for (const [index, path] of deleted.entries()) {
      await move(join(dir, path), join(own, `_${index}.deleted`));
    }
    for (const [from, to] of retired) await moveInto(join(dir, from), join(dir, to));
    for (const [from, to] of placed) await moveInto(join(own, from), join(dir, to));

    const left = foldersOf([...deleted, ...retired.map(([from]) => from)]);
    const filled = foldersOf([...retired, ...placed].map(([, to]) => to));
    for (const path of left) {
      if (!filled.has(path)) await rmdir(join(dir, path)).catch(() => {});
    }
    for (const path of ['../..', '..', '', ...left, ...filled]) touched.add(join(dir, path));
  }
  await flushAll([...touched]);
}

async function moveInto(from: string, to: string): Promise<void> {
  // A loop, because a slower process may remove the new folder as empty before the move.
  while (existsSync(from)) {
    if (!existsSync(dirname(to))) await mkdir(dirname(to), { recursive: true });
    await move(from, to);
  }
}

/** The folders that these paths are in, at any depth, with `a/b` before `a`. */
function foldersOf(paths: string[]): Set<string> {
  const above = (path: string): string[] =>
    dirname(path) === '.' ? [] : [dirname(path), ...above(dirname(path))];
  return new Set(paths.flatMap(above).sort((a, b) => b.length - a.length));
}
