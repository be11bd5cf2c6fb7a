import type { RowsData } from '@headrace/flow';
import type { Session } from '../duckdb/session.ts';
import { pathList, scanNothing, scanRows } from '../duckdb/sql-text.ts';
import { append, type Load, type LoadReport } from './append.ts';
import { readTable } from './catalog.ts';
import { abandonWrite, beginWrite, type Changes, commitWrite } from './commit.ts';
import { Draft } from './draft.ts';
import { tableDir } from './layout.ts';
import { conform, planShape, type Target } from './shape.ts';
import { splitByPartition } from './split.ts';
import { upsert } from './upsert.ts';
import { widenShape } from './widen.ts';

/** The attempt that is writing. It can lose its lock at any moment. */
export interface Writer {
  task: { run: string; flow: string; node: string; date: string };
  assertCurrent(): Promise<void>;
  exclusive<T>(name: string, work: () => Promise<T>): Promise<T>;
}

/** The partitions that a write changed, and what became of the rows that were there. */
export interface Published extends Changes {
  load?: LoadReport | undefined;
  /** How many rows the table had, if it now has none. */
  emptiedOf: number;
}

/**
 * Writes rows to a table: all of them, or on any failure none. `load` is for the modes that add
 * rows.
 */
export async function publishRows(
  session: Session,
  data: RowsData,
  target: Target,
  writer: Writer,
  load: Load,
): Promise<Published> {
  const dir = tableDir(session.lakeDir, target.table);
  if (data.rows === 0 && (target.mode === 'replace-partitions' || target.mode === 'upsert')) {
    return { written: [], removed: [], emptiedOf: 0 };
  }
  const assertCurrent = async (): Promise<void> => {
    await writer.assertCurrent();
    session.signal.throwIfAborted();
  };
  return writer.exclusive(`table:${target.table}`, async () => {
    const write = await beginWrite(dir, assertCurrent);
    try {
      const before = readTable(session.lakeDir, target.table);
      const shape = await widenShape(session, {
        table: target.table,
        shape: planShape(target, data.columns, before),
        incoming: data.columns,
        incomingScan: scanRows(data),
      });

      const { run, flow, node, date } = writer.task;
      const draft = new Draft(session, write, before, shape, { run, flow, node, date });
      const had = data.rows === 0 ? await countRows(draft) : 0;
      const report = await stage(draft, data, target, load);
      await commitWrite(write, shape, draft.changes, assertCurrent);
      const isEmptied = target.mode === 'replace' || report?.rowsRemoved === had;
      return { ...draft.changes, load: report, emptiedOf: isEmptied ? had : 0 };
    } finally {
      await abandonWrite(write);
    }
  });
}

async function stage(
  draft: Draft,
  data: RowsData,
  target: Target,
  load: Load,
): Promise<LoadReport | undefined> {
  const { session, shape, footer, changes } = draft;
  const incoming = conform(scanRows(data), data.columns, shape.columns);
  let report: LoadReport | undefined;
  if (target.mode === 'append' || target.mode === 'replace-period') {
    report = await append(draft, incoming, load);
  } else if (target.mode === 'upsert') {
    await upsert(draft, data, target);
  } else {
    const pieces = await splitByPartition(session, incoming, shape.partitionBy, footer);
    for (const [partition, piece] of pieces) await draft.putPiece(partition, piece);
  }
  if (target.mode !== 'replace') {
    await draft.widenUntouched();
    return report;
  }
  if (shape.partitionBy.length === 0 && changes.written.length === 0) {
    await draft.put('', [scanNothing(shape.columns)]);
  }
  changes.removed.push(...draft.untouched());
  return undefined;
}

async function countRows(draft: Draft): Promise<number> {
  const paths = draft.existing().map((partition) => draft.fileOf(partition));
  if (paths.length === 0) return 0;
  const [counted] = await draft.session.all<{ rows: number }>(
    `select sum(num_rows)::bigint as rows from parquet_file_metadata(${pathList(paths)})`,
  );
  return counted?.rows ?? 0;
}
