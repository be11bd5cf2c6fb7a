import { isDeepStrictEqual } from 'node:util';
import type { Session } from '../duckdb/session.ts';
import { findColumn, nameList } from '../duckdb/sql-text.ts';
import { ColumnValues } from '../table/column-values.ts';
import type { TableShape } from '../table/layout.ts';
import { groupBy, type Placed, scanPlaced } from '../table/placed.ts';
import type { Reversal } from './restore.ts';
import type { Change, TableState } from './rewind.ts';
import type { Version } from './version.ts';

interface Undoing {
  /** The changes to take back, and the others from the first of those on. Oldest first. */
  own: Change[];
  others: Change[];
  live: Map<string, Placed>;
  reversal: Reversal;
}

/**
 * The later versions that would not be right after an undo, newest first. Each took out rows that
 * the undo must take out, or would have taken out rows that the undo brings back.
 */
export async function findConflicts(
  session: Session,
  state: TableState,
  undoing: Undoing,
): Promise<Version[]> {
  const { own, others } = undoing;
  const returning = new Set(undoing.reversal.back);
  const taking = own
    .map((change) => ({ ...change, left: change.left.filter((it) => returning.has(it)) }))
    .filter(({ version, left }) => left.length > 0 || redefines(version));
  const tainted = new Set(own.flatMap(({ version }) => version.entered));
  const conflicts: Version[] = [];
  for (const { version } of others) {
    const isInTheWay =
      version.action === 'drop' ||
      version.left.some(({ id }) => tainted.has(id)) ||
      taking.some((it) => it.version.number < version.number && wouldTakeOut(version, it));
    if (!isInTheWay) continue;
    conflicts.push(version);
    // What stands on this version must be undone before it, so it is named too.
    for (const id of version.entered) tainted.add(id);
  }
  if (conflicts.length > 0) return conflicts.reverse();
  return (await conflictsInRows(session, state, undoing)).reverse();
}

/** Whether the version gave an existing table other columns than its earlier rows have. */
const redefines = ({ action, shapeBefore }: Version): boolean =>
  action === 'replace' && Boolean(shapeBefore);

function wouldTakeOut(later: Version, { version, left }: Change): boolean {
  if (later.action === 'replace' || redefines(version)) return true;
  if (later.action === 'replace-partitions') {
    return left.some(({ file }) => later.partitions.includes(file.partition));
  }
  // A later write that repeats a load takes out the load's newer rows, if it was left with any.
  if (!later.load || (version.load && version.added > 0)) return false;
  const { key, id } = later.load;
  return left.some(({ segment: { load } }) => load?.key === key && load.id === id);
}

/** The conflicts that only the rows show: a key that is taken, or a column of another type. */
async function conflictsInRows(
  session: Session,
  { stored }: TableState,
  { others, live, reversal: { back, shape } }: Undoing,
): Promise<Version[]> {
  if (back.length === 0 || others.length === 0 || !shape) return [];
  const versions = others.map(({ version }) => version);
  for (const [own, places] of groupBy(back, (it) => it.shape)) {
    if (isDeepStrictEqual(own, shape)) continue;
    const fits = await fitsShape(session, scanPlaced(stored, places, own), own, shape);
    if (!fits) return versions.filter((it) => it.shapeBefore !== undefined);
  }

  const returning = scanPlaced(stored, back, shape);
  const sharesKey = async (upserts: Version[]): Promise<boolean> => {
    const theirs = upserts.flatMap(({ entered }) => entered.flatMap((id) => live.get(id) ?? []));
    const found = await session.all(`
      select 1 from ${returning} semi join ${scanPlaced(stored, theirs, shape)}
      using (${nameList(upserts[0]?.keys ?? [])}) limit 1`);
    return found.length > 0;
  };
  const conflicts: Version[] = [];
  const upserts = versions.filter(({ keys }) => keys);
  for (const group of groupBy(upserts, ({ keys }) => String(keys)).values()) {
    if (!(await sharesKey(group))) continue;
    for (const version of group) if (await sharesKey([version])) conflicts.push(version);
  }
  return conflicts;
}

async function fitsShape(
  session: Session,
  scan: string,
  from: TableShape,
  to: TableShape,
): Promise<boolean> {
  for (const column of from.columns) {
    const type = findColumn(to.columns, column.name)?.type;
    if (type === column.type) continue;
    const values = ColumnValues.of(session, column, scan);
    if ((await (type ? values.changedBy(type) : values.example())) !== undefined) return false;
  }
  return true;
}
