import { scanNothing } from '../duckdb/sql-text.ts';
import type { TableShape } from './layout.ts';
import type { DataFile, Segment } from './manifest.ts';
import { scanSnapshot } from './scan.ts';
import { conform } from './shape.ts';
import type { StoredFiles } from './stored.ts';

/** A segment, and where its rows are. */
export interface Placed {
  segment: Segment;
  file: DataFile;
  /** The file's. */
  shape: TableShape;
  offset: number;
}

export function placesIn(stored: StoredFiles, file: DataFile, shape: TableShape): Placed[] {
  let end = 0;
  return stored.segmentsOf(file).map((segment) => {
    end += segment.rows;
    return { segment, file, shape, offset: end - segment.rows };
  });
}

export const rowsIn = (places: Placed[]): number =>
  places.reduce((sum, { segment }) => sum + segment.rows, 0);

export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The rows of these segments, in their order, with the columns of `shape`. */
export function scanPlaced(stored: StoredFiles, places: Placed[], shape: TableShape): string {
  const stretches: (Omit<Placed, 'segment'> & { rows: number })[] = [];
  for (const { segment, ...place } of places) {
    const last = stretches.at(-1);
    const goesOn = last?.file.id === place.file.id && last.offset + last.rows === place.offset;
    if (goesOn) last.rows += segment.rows;
    else stretches.push({ ...place, rows: segment.rows });
  }
  // Whole files that follow each other are read as one list, however many they are.
  const reads: { table: TableShape; paths: string[]; slice: string }[] = [];
  for (const { file, shape: table, offset, rows } of stretches) {
    const slice = rows === file.rows ? '' : `limit ${rows} offset ${offset}`;
    const last = reads.at(-1);
    if (last?.table === table && !last.slice && !slice) last.paths.push(stored.link(file));
    else reads.push({ table, paths: [stored.link(file)], slice });
  }
  const scans = reads.map((read) =>
    conform(`(from ${scanSnapshot(read)} ${read.slice})`, read.table.columns, shape.columns),
  );
  return scans.length > 0 ? `(${scans.join(' union all ')})` : scanNothing(shape.columns);
}
