import type { Draft } from './draft.ts';
import type { Batch, LoadMark } from './footer.ts';
import { splitByPartition } from './split.ts';

/** Rows that are added to a table as one, in the place of any earlier load that they repeat. */
export interface Load {
  mark: LoadMark;
  replaces(earlier: LoadMark): boolean;
  /** Whether to count the rows that are taken out and do not come back. */
  countsLost?: boolean;
  /** Whether to change nothing if the loads that it replaces have more rows than it has. */
  yieldsToLarger?: boolean;
}

export interface LoadReport {
  /** The earlier loads that stay, once for each partition that they are in. */
  kept: Batch[];
  rowsRemoved: number;
  /** How many of those the new load does not have. Zero unless it `countsLost`. */
  rowsLost: number;
  /** How many rows the larger loads have that it yielded to, if it did. */
  yieldedTo?: number;
}

/** Adds `incoming`, and takes out the loads that it replaces, in every partition. */
export async function append(draft: Draft, incoming: string, load: Load): Promise<LoadReport> {
  const { session, shape, footer } = draft;
  const pieces = await splitByPartition(session, incoming, shape.partitionBy, footer);
  const footers = await draft.footers(draft.existing());
  const earlier = (partition: string): Batch[] => footers.get(partition)?.batches ?? [];
  const repeated = [...footers.keys()].filter((it) => earlier(it).some(load.replaces));

  const all = [...footers.keys()].flatMap(earlier);
  const removed = repeated.flatMap((it) => slices(draft.scan([it]), earlier(it), load.replaces));
  const report = {
    kept: all.filter((batch) => !load.replaces(batch)),
    rowsRemoved: all.filter(load.replaces).reduce((sum, { rows }) => sum + rows, 0),
    rowsLost: load.countsLost ? await countMissing(draft, removed, incoming) : 0,
  };

  const rows = [...pieces.values()].reduce((sum, piece) => sum + piece.rows, 0);
  if (load.yieldsToLarger && report.rowsRemoved > rows) {
    return { kept: all, rowsRemoved: 0, rowsLost: 0, yieldedTo: report.rowsRemoved };
  }

  const stays = (batch: Batch): boolean => !load.replaces(batch);
  for (const partition of new Set([...pieces.keys(), ...repeated])) {
    const before = footers.has(partition)
      ? (footers.get(partition)?.batches ?? (await asOneBatch(draft, partition)))
      : [];
    const scans = before.length > 0 ? slices(draft.scan([partition]), before, stays) : [];
    const batches = before.filter(stays);
    const piece = pieces.get(partition);
    if (piece) {
      scans.push(piece.scan);
      batches.push({ ...load.mark, rows: piece.rows });
    }
    if (scans.length === 0) scans.push(`(from ${incoming} limit 0)`);
    await draft.put(partition, scans, { ...footer, batches });
  }
  return report;
}

/** A file that another mode wrote is nobody's load. */
function asOneBatch(draft: Draft, partition: string): Promise<Batch[]> {
  return draft.session.all(`select null as key, count(*) as rows from ${draft.scan([partition])}`);
}

/** Scans of the chosen batches of a file, one for each unbroken stretch of them. */
function slices(scan: string, batches: Batch[], isChosen: (batch: Batch) => boolean): string[] {
  if (batches.every(isChosen)) return [scan];
  const stretches: { start: number; end: number }[] = [];
  let start = 0;
  for (const batch of batches) {
    const end = start + batch.rows;
    const last = stretches.at(-1);
    if (isChosen(batch) && last?.end === start) last.end = end;
    else if (isChosen(batch)) stretches.push({ start, end });
    start = end;
  }
  return stretches.map((it) => `(from ${scan} limit ${it.end - it.start} offset ${it.start})`);
}

async function countMissing(draft: Draft, removed: string[], incoming: string): Promise<number> {
  if (removed.length === 0) return 0;
  const before = removed.map((scan) => `from ${scan}`).join(' union all ');
  const [counted] = await draft.session.all<{ rows: number }>(
    `select count(*) as rows from ((${before}) except all from ${incoming})`,
  );
  return counted?.rows ?? 0;
}
