import type { LoadMark } from '../table/loads.ts';
import type { Segment } from '../table/manifest.ts';
import { type Placed, rowsIn } from '../table/placed.ts';
import { splitByPartition } from '../table/split.ts';
import type { Draft } from './draft.ts';

/** Rows that are added to a table as one, in the place of any earlier load that they repeat. */
export interface Load {
  mark: LoadMark;
  /** Every load that it may replace, or should be told of, has one of these `loadTags`. */
  tags: string[];
  replaces(earlier: LoadMark): boolean;
  /** Whether to count the rows that are taken out and do not come back. */
  countsLost?: boolean;
  /** Whether to change nothing if the loads that it replaces have more rows than it has. */
  yieldsToLarger?: boolean;
}

export interface LoadReport {
  /** The earlier loads that stay, as far as the tags find them, once for each of their segments. */
  kept: (LoadMark & { rows: number })[];
  rowsRemoved: number;
  /** How many of those the new load does not have. Zero unless it `countsLost`. */
  rowsLost: number;
  /** How many rows the larger loads have that it yielded to, if it did. */
  yieldedTo?: number;
}

/** Adds `incoming`, and takes out the loads that it replaces, in every partition. */
export async function append(draft: Draft, incoming: string, load: Load): Promise<LoadReport> {
  const { session, shape, footer, stored } = draft;
  const pieces = await splitByPartition(session, incoming, shape.partitionBy, footer);
  const isRepeated = (it: Segment): boolean => it.load !== undefined && load.replaces(it.load);
  const found = draft
    .files()
    .filter((file) => stored.mayHold(file, load.tags))
    .flatMap((file) => draft.placesIn(file));
  const repeated = found.filter(({ segment }) => isRepeated(segment));
  const rowsRemoved = rowsIn(repeated);

  const rows = [...pieces.values()].reduce((sum, piece) => sum + piece.rows, 0);
  if (load.yieldsToLarger && rowsRemoved > rows) {
    return { kept: loadsIn(found), rowsRemoved: 0, rowsLost: 0, yieldedTo: rowsRemoved };
  }
  const rowsLost = load.countsLost ? await countMissing(draft, repeated, incoming) : 0;
  for (const file of new Set(repeated.map((it) => it.file))) await draft.takeOut(file, isRepeated);
  for (const [partition, piece] of pieces) await draft.add(partition, piece, load.mark);
  const kept = loadsIn(found.filter(({ segment }) => !isRepeated(segment)));
  return { kept, rowsRemoved, rowsLost };
}

function loadsIn(places: Placed[]): LoadReport['kept'] {
  return places.flatMap(({ segment: { load, rows } }) => (load ? { ...load, rows } : []));
}

async function countMissing(draft: Draft, removed: Placed[], incoming: string): Promise<number> {
  if (removed.length === 0) return 0;
  const [counted] = await draft.session.all<{ rows: number }>(
    `select count(*) as rows from (from ${draft.scan(removed)} except all from ${incoming})`,
  );
  return counted?.rows ?? 0;
}
