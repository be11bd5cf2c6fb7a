import { UserError } from '@headrace/flow';
import type { TableChange } from '../commit/table-change.ts';
import { nameList } from '../duckdb/sql-text.ts';
import { missingTableMessage } from '../table/catalog.ts';
import type { TableShape } from '../table/layout.ts';
import { type Placed, rowsIn, scanPlaced } from '../table/placed.ts';
import { liveSegments, rewind } from './rewind.ts';
import type { Cause, Counts, Version } from './version.ts';

/** A way back: the segments that go, those that return, and the shape that is left, if any. */
export interface Reversal {
  out: Placed[];
  back: Placed[];
  shape: TableShape | undefined;
}

export async function stageReversal(
  table: TableChange,
  { out, back, shape }: Reversal,
  cause: Cause,
): Promise<Version> {
  const draft = table.draft(shape ?? (table.shape as TableShape));
  const ids = new Set(out.map(({ segment }) => segment.id));
  for (const file of new Set(out.map((place) => place.file))) {
    await draft.takeOut(file, ({ id }) => ids.has(id));
  }
  await draft.bringBack(back);
  return table.record(draft, cause, { drops: !shape });
}

/** Stages a new version with the columns and rows of an earlier one. */
export async function stageRestore(
  table: TableChange,
  number: number,
  by: string,
): Promise<Version> {
  if (table.manifest.newest === 0) throw noTable(table);
  const { shape, places } = rewind(table, number);
  const live = liveSegments(table);
  const wanted = new Set(places.map(({ segment }) => segment.id));
  const out = [...live.values()].filter(({ segment }) => !wanted.has(segment.id));
  const back = places.filter(({ segment }) => !live.has(segment.id));
  const counts = await countDifference(table, { out, back, shape });
  const cause: Cause = { action: 'restore', by, restores: number, ...counts };
  return stageReversal(table, { out, back, shape }, cause);
}

/** Stages a version at which there is no table. */
export function stageDrop(table: TableChange, by: string): Promise<Version> {
  if (!table.shape) throw noTable(table);
  const out = [...liveSegments(table).values()];
  const cause: Cause = { action: 'drop', by, added: 0, changed: 0, removed: rowsIn(out) };
  return stageReversal(table, { out, back: [], shape: undefined }, cause);
}

function noTable({ session, stored }: TableChange): UserError {
  return new UserError(missingTableMessage(session.lakeDir, stored.name), 'not_found');
}

/** A segment that lost one row is another segment, so rows that go and return are not counted. */
async function countDifference(
  table: TableChange,
  { out, back, shape }: Reversal & { shape: TableShape },
): Promise<Counts> {
  const all = { added: rowsIn(back), changed: 0, removed: rowsIn(out) };
  if (!all.added || !all.removed || JSON.stringify(shape) !== JSON.stringify(table.shape))
    return all;
  const names = nameList(shape.columns.map(({ name }) => name));
  try {
    const [returning, going] = [back, out].map(
      (places) => `select hash(${names}) from ${scanPlaced(table.stored, places, shape)}`,
    );
    const [same] = await table.session.all<{ rows: number }>(
      `select count(*) as rows from (${returning} intersect all ${going})`,
    );
    const rows = same?.rows ?? 0;
    return { added: all.added - rows, changed: 0, removed: all.removed - rows };
  } catch {
    // A damaged file may be the very reason for the restore.
    return all;
  }
}
