import { sizeOf } from '../history/version.ts';
import type { DataFile } from '../table/manifest.ts';

/** The most files that a partition holds after any write. */
const MOST_FILES = 32;
const FILES_AT_ONCE = 8;
/** Larger files are merged only to stay within that number. */
const SMALL_BYTES = 32 * 2 ** 20;

/**
 * The neighbouring files of a partition to make one of, if any. A file is merged only with files
 * that have three times its rows between them, so a row is copied a few times in all, however many
 * writes follow. The last file is left out: it is the likeliest to be replaced soon.
 */
export function filesToMerge(all: DataFile[]): DataFile[] | undefined {
  const files = all.slice(0, -1);
  const isOverfull = all.length > MOST_FILES;
  const first = isOverfull ? 0 : files.findLastIndex(({ bytes }) => bytes >= SMALL_BYTES) + 1;
  for (let start = first; start <= files.length - FILES_AT_ONCE; start++) {
    const chosen = files.slice(start);
    if (4 * Math.max(...chosen.map(({ rows }) => rows)) <= sizeOf(chosen).rows) return chosen;
  }
  if (!isOverfull) return undefined;
  return files
    .slice(FILES_AT_ONCE - 1)
    .map((_, start) => files.slice(start, start + FILES_AT_ONCE))
    .reduce((best, it) => (sizeOf(it).bytes < sizeOf(best).bytes ? it : best));
}
