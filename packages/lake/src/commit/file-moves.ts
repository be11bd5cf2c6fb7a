import { basename } from 'node:path';
import { keptPath, livePath, segmentsPath, stagedName, tagsPath } from '../table/layout.ts';
import type { DataFile } from '../table/manifest.ts';
import type { StagedFiles } from '../write/staged.ts';
import type { TableMoves } from './moves.ts';

interface Fates {
  /** Every file that the table has had during the write. */
  seen: DataFile[];
  live: DataFile[];
  /** Those that the write's versions keep as history, and those that no version needs any more. */
  kept: DataFile[];
  expired: DataFile[];
  /** Whether the files were format 1's, which had no lists of segments. */
  isConverted: boolean;
}

/** Where each of a table's Parquet files, and its list of segments, goes after the commit. */
export function movesOfFiles(stored: StagedFiles, fates: Fates): TableMoves {
  const moves: TableMoves = { deleted: fates.expired.map(keptPath), retired: [], placed: [] };
  const [live, kept] = [fates.live, fates.kept].map((all) => new Set(all.map(({ id }) => id)));
  for (const file of fates.seen) {
    const isNew = stored.isStaged(file);
    const lists = file.segments ? [] : [segmentsPath(file), tagsPath(file)];
    if (live?.has(file.id)) {
      if (isNew) moves.placed.push([stagedName(file), livePath(file)]);
      if (!isNew && !fates.isConverted) continue;
      for (const path of lists) moves.placed.push([basename(path), path]);
    } else if (isNew) {
      if (kept?.has(file.id)) moves.placed.push([stagedName(file), keptPath(file)]);
    } else {
      if (kept?.has(file.id)) moves.retired.push([livePath(file), keptPath(file)]);
      else moves.deleted.push(livePath(file));
      moves.deleted.push(...lists);
    }
  }
  return moves;
}
