import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const HISTORY = '_history';

/** Those of an unpartitioned table, which lie directly in its folder. */
export function countParquetFiles(folder: string): number {
  return readdirSync(folder).filter((name) => name.endsWith('.parquet')).length;
}

/** As `du` counts: whole blocks, and a file with many links once, for the table if it has one. */
export function megabytesOnDisk(folder: string): { all: number; history: number } {
  const seen = new Set<number>();
  const sizeOf = (path: string): number => {
    const stats = lstatSync(path);
    if (seen.has(stats.ino)) return 0;
    seen.add(stats.ino);
    const names = stats.isDirectory() ? readdirSync(path) : [];
    return names
      .filter((name) => name !== HISTORY)
      .reduce((sum, name) => sum + sizeOf(join(path, name)), (stats.blocks * 512) / 1e6);
  };
  const current = sizeOf(folder);
  const history = existsSync(join(folder, HISTORY)) ? sizeOf(join(folder, HISTORY)) : 0;
  return { all: current + history, history };
}
