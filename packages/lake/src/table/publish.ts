import type { RowsData } from '@headrace/flow';
import type { Session } from '../duckdb/session.ts';
import { scanNothing, scanRows } from '../duckdb/sql-text.ts';
import { append } from './append.ts';
import { readTable } from './catalog.ts';
import { abandonWrite, beginWrite, type Changes, commitWrite } from './commit.ts';
import { Draft } from './draft.ts';
import { tableDir } from './layout.ts';
import { assertValuesFit, conform, planShape, type Target } from './shape.ts';
import { splitByPartition } from './split.ts';
import { upsert } from './upsert.ts';

/** The attempt that is writing. It can lose its lock at any moment. */
export interface Writer {
  task: { run: string; flow: string; node: string; date: string; repeatKey: string };
  assertCurrent(): Promise<void>;
  exclusive<T>(name: string, work: () => Promise<T>): Promise<T>;
}

/** Writes rows to a table: all of them, or on any failure none. Gives the partitions changed. */
export async function publishRows(
  session: Session,
  data: RowsData,
  target: Target,
  writer: Writer,
): Promise<Changes> {
  const dir = tableDir(session.lakeDir, target.table);
  if (data.rows === 0 && (target.mode === 'replace-partitions' || target.mode === 'upsert')) {
    return { written: [], removed: [] };
  }
  const assertCurrent = async (): Promise<void> => {
    await writer.assertCurrent();
    session.signal.throwIfAborted();
  };
  return writer.exclusive(`table:${target.table}`, async () => {
    const write = await beginWrite(dir, assertCurrent);
    try {
      const before = readTable(session.lakeDir, target.table);
      const shape = planShape(target, data.columns, before);
      const scan = scanRows(data);
      await assertValuesFit(session, scan, data.columns, { name: target.table, ...shape });

      const { run, flow, node, date, repeatKey } = writer.task;
      const draft = new Draft(session, write, before, shape, { run, flow, node, date });
      await stage(draft, data, target, repeatKey);
      await commitWrite(write, shape, draft.changes, assertCurrent);
      return draft.changes;
    } finally {
      await abandonWrite(write);
    }
  });
}

async function stage(
  draft: Draft,
  data: RowsData,
  target: Target,
  repeatKey: string,
): Promise<void> {
  const { session, shape, footer, changes } = draft;
  const incoming = conform(scanRows(data), data.columns, shape.columns);
  if (target.mode === 'append') {
    await append(draft, incoming, repeatKey);
  } else if (target.mode === 'upsert') {
    await upsert(draft, data, target);
  } else {
    const pieces = await splitByPartition(session, incoming, shape.partitionBy, footer);
    for (const [partition, piece] of pieces) await draft.putPiece(partition, piece);
  }
  if (target.mode !== 'replace') return draft.widenUntouched();
  if (shape.partitionBy.length === 0 && changes.written.length === 0) {
    await draft.put('', [scanNothing(shape.columns)]);
  }
  changes.removed.push(...draft.untouched());
}
