import type { TableChange } from '../commit/table-change.ts';
import type { Session } from '../duckdb/session.ts';
import { isManifest } from '../table/manifest.ts';
import type { Placed } from '../table/placed.ts';
import { atOneMoment } from '../table/stored.ts';
import { findConflicts } from './conflicts.ts';
import { stateAt } from './read.ts';
import { type Reversal, stageReversal } from './restore.ts';
import { type Change, changesAfter, liveSegments, shapeOf, type TableState } from './rewind.ts';
import { type Counts, sumOf, type Version } from './version.ts';

/** What taking some versions back would do to a table. */
export interface TableUndo {
  /** The versions that still have an effect. An undo or a restore has taken back the others. */
  versions: number[];
  counts: Counts;
  reversal: Reversal;
  /** Why it cannot be done: the way back has expired, or these later versions stand on it. */
  isExpired: boolean;
  conflicts: Version[];
}

export function planTableUndo(
  session: Session,
  name: string,
  numbers: number[],
): Promise<TableUndo> {
  return atOneMoment(session.lakeDir, [name], (definitions) => {
    const table = definitions.get(name);
    if (!table || !isManifest(table)) throw new Error(`table "${name}" was deleted meanwhile`);
    return undoOf(session, stateAt(session, name, table), numbers);
  });
}

/** Stages the undo, unless something stands in its way or nothing is left to take back. */
export async function stageUndo(
  table: TableChange,
  numbers: number[],
  { run, by }: { run: string; by: string },
): Promise<TableUndo> {
  const undo = await undoOf(table.session, table, numbers);
  const { versions, counts, reversal, isExpired, conflicts } = undo;
  if (isExpired || conflicts.length > 0 || versions.length === 0) return undo;
  await stageReversal(table, reversal, {
    action: 'undo',
    by,
    undoes: { run, versions },
    ...counts,
  });
  return undo;
}

async function undoOf(session: Session, state: TableState, numbers: number[]): Promise<TableUndo> {
  const chosen = new Set(numbers);
  const first = numbers.reduce((a, b) => Math.min(a, b));
  const standing = standingChanges(state, first - 1);
  const own = standing.filter(({ version }) => chosen.has(version.number));
  const later = standing.slice(own[0] ? standing.indexOf(own[0]) : standing.length);
  const others = later.filter(({ version }) => !chosen.has(version.number));

  const [entered, back] = [new Set<string>(), new Map<string, Placed>()];
  for (const { version, left } of own) {
    for (const place of left)
      if (!entered.delete(place.segment.id)) back.set(place.segment.id, place);
    for (const id of version.entered) entered.add(id);
  }
  const live = liveSegments(state);
  // Later writes may have filled the columns that these versions added, so those then stay.
  const shape = own[0] && others.length === 0 ? own[0].before : shapeOf(state.manifest);
  const out = [...entered].flatMap((id) => live.get(id) ?? []);
  const reversal = { out, back: [...back.values()], shape };
  const { added, changed, removed } = sumOf(own.map(({ version }) => version));
  const isExpired = own.some(({ version }) => version.number <= state.manifest.oldest);
  return {
    versions: own.map(({ version }) => version.number),
    counts: { added: removed, changed, removed: added },
    reversal,
    isExpired,
    conflicts: isExpired
      ? []
      : await findConflicts(session, state, { own, others, live, reversal }),
  };
}

/**
 * The changes after version `number` that the table is still made of, oldest first. An undo cancels
 * the versions that it names, and a restore all those since the one that it went back to.
 */
function standingChanges(state: TableState, number: number): Change[] {
  const standing: Change[] = [];
  const undone = new Set<number>();
  let restoredTo = Number.POSITIVE_INFINITY;
  for (const change of changesAfter(state, number)) {
    const { number, undoes, restores } = change.version;
    if (number > restoredTo || undone.has(number)) continue;
    if (restores !== undefined) restoredTo = restores;
    else if (undoes) for (const it of undoes.versions) undone.add(it);
    else standing.push(change);
  }
  return standing.reverse();
}
