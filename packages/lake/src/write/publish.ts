import type { RowsData } from '@headrace/flow';
import { changeTables } from '../commit/change-tables.ts';
import type { TableChange } from '../commit/table-change.ts';
import type { Session } from '../duckdb/session.ts';
import type { Version } from '../history/version.ts';
import type { Target } from '../table/shape.ts';
import { type RowsWrite, stageRows } from './stage-rows.ts';

/** The attempt that is writing. It can lose its locks at any moment. */
export interface Writer {
  /** An earlier attempt may have committed, and died before it could say so. */
  task: { attempt: number };
  assertCurrent(): Promise<void>;
  exclusive<T>(name: string, work: () => Promise<T>): Promise<T>;
}

/** Says which of several writes was the one that failed. */
export class FailedWrite extends Error {
  constructor(
    readonly write: RowsWrite,
    cause: unknown,
  ) {
    super(`the write to ${write.target.table} failed`, { cause });
  }
}

/** Whether a write would leave even a table that does not exist as it is. */
export function changesNothing({ rows }: RowsData, { mode }: Target): boolean {
  return rows === 0 && (mode === 'replace-partitions' || mode === 'upsert');
}

/** Writes rows to their tables in one commit, and gives the version that each write made. */
export function publishRows(
  session: Session,
  writes: RowsWrite[],
  writer: Writer,
): Promise<Version[]> {
  // Sorted, so that two writers never each hold a lock that the other waits for.
  const names = [...new Set(writes.map(({ target }) => target.table))].sort();
  const commit = (): Promise<Version[]> =>
    changeTables(session, names, writer.assertCurrent, async (tableOf) => {
      const versions: Version[] = [];
      for (const write of writes) {
        const table = tableOf(write.target.table);
        try {
          const done = writer.task.attempt > 1 ? findVersion(table, write) : undefined;
          versions.push(done ?? (await stageRows(table, write)));
        } catch (error) {
          throw writes.length > 1 ? new FailedWrite(write, error) : error;
        }
      }
      return versions;
    });
  return names.reduceRight((work, name) => () => writer.exclusive(`table:${name}`, work), commit)();
}

function findVersion({ log }: TableChange, { writer }: RowsWrite): Version | undefined {
  for (const version of log.newestFirst()) {
    if (version.writer?.run === writer.run && version.writer.node === writer.node) return version;
  }
  return undefined;
}
