import type { RowsData } from '@headrace/flow';
import type { TableChange } from '../commit/table-change.ts';
import { scanRows } from '../duckdb/sql-text.ts';
import { type Counts, sizeOf, type Version } from '../history/version.ts';
import { type Footer, writerOf } from '../table/footer.ts';
import { conform, planShape, type Target } from '../table/shape.ts';
import { splitByPartition } from '../table/split.ts';
import { widenShape } from '../table/widen.ts';
import { append, type Load, type LoadReport } from './append.ts';
import type { Draft } from './draft.ts';
import { upsert } from './upsert.ts';

export interface RowsWrite {
  data: RowsData;
  target: Target;
  writer: Footer;
  /** For the modes that add rows. */
  load: Load;
  /** They are kept with the version, so that a crash after the commit does not lose them. */
  warningsOf(outcome: WriteOutcome): string[];
}

/** What became of the rows that were there. */
export interface WriteOutcome extends Counts {
  load?: LoadReport | undefined;
  /** How many rows the table had, if it now has none. */
  emptiedOf: number;
}

/** Stages the version that these rows make. */
export async function stageRows(table: TableChange, write: RowsWrite): Promise<Version> {
  const { data, target, writer, load } = write;
  const shape = await widenShape(table.session, {
    table: target.table,
    shape: planShape(target, data.columns, table.shape),
    incoming: data.columns,
    incomingScan: scanRows(data),
    scanStored: async () => table.scan(),
  });
  const draft = table.draft(shape, writer);
  const had = rowsOf(draft);
  const incoming = conform(scanRows(data), data.columns, shape.columns);
  const { mode, keys } = target;
  let counts: Counts;
  let report: LoadReport | undefined;
  if (mode === 'append' || mode === 'replace-period') {
    report = await append(draft, incoming, load);
    counts = { added: report.yieldedTo ? 0 : data.rows, changed: 0, removed: report.rowsRemoved };
  } else if (mode === 'upsert') {
    counts = await upsert(draft, data, target);
  } else {
    counts = { added: data.rows, changed: 0, removed: await replace(draft, incoming, mode) };
  }
  return table.record(draft, {
    action: mode,
    writer: writerOf(writer),
    ...counts,
    warnings: write.warningsOf({
      ...counts,
      load: report,
      emptiedOf: rowsOf(draft) === 0 ? had : 0,
    }),
    ...(report && { load: load.mark }),
    ...(mode === 'upsert' && { keys }),
  });
}

const rowsOf = (draft: Draft): number => sizeOf(draft.files()).rows;

/** Gives how many rows it took out. */
async function replace(draft: Draft, incoming: string, mode: Target['mode']): Promise<number> {
  const { session, shape, footer } = draft;
  const pieces = await splitByPartition(session, incoming, shape.partitionBy, footer);
  let removed = 0;
  for (const file of draft.files(mode === 'replace' ? undefined : pieces.keys())) {
    removed += await draft.takeOut(file);
  }
  for (const [partition, piece] of pieces) await draft.add(partition, piece);
  return removed;
}
