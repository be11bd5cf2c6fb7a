import { join } from 'node:path';
import { type Column, type SqlValues, UserError } from '@headrace/flow';
import {
  describeQuery,
  type Lake,
  type Partition,
  type Profile,
  profileTable,
  type QueryResult,
  readPartitions,
  type Session,
  type Snapshot,
  takeSnapshot,
  writeQuery,
} from '@headrace/lake';
import { type DownloadFormat, writeDownload } from './download.ts';
import { MAX_RESULT_BYTES } from './limits.ts';

function onTable<T>(work: (session: Session, snapshot: Snapshot) => Promise<T>) {
  return (lake: Lake, { table }: { table: string }, signal: AbortSignal): Promise<T> =>
    lake.withSession(signal, async (session) => {
      const snapshot = await takeSnapshot(session, table);
      if (!snapshot) throw new UserError(`no table "${table}"`, 'not_found');
      return work(session, snapshot);
    });
}

/** What the query process can be asked for. Each only reads the tables, so it can be repeated. */
export const operations = {
  query(
    lake: Lake,
    { sql, ...options }: { sql: string; limit: number; values?: SqlValues },
    signal: AbortSignal,
  ): Promise<QueryResult> {
    return lake.query(sql, { ...options, maxBytes: MAX_RESULT_BYTES, signal });
  },

  /** Undefined while a table that it names does not exist. */
  describe(
    lake: Lake,
    { sql }: { sql: string },
    signal: AbortSignal,
  ): Promise<Column[] | undefined> {
    return lake.withSession(signal, (session) => describeQuery(session, { sql, inputs: [] }));
  },

  /** Writes the whole result into `folder`, and gives the file's path. */
  download(
    lake: Lake,
    { sql, format, folder }: { sql: string; format: DownloadFormat; folder: string },
    signal: AbortSignal,
  ): Promise<string> {
    return lake.withSession(signal, async (session) => {
      const rows = await writeQuery(session, { sql }, join(folder, 'rows.parquet'));
      return writeDownload(session, rows, format, folder);
    });
  },

  partitions: onTable<Partition[]>(readPartitions),
  profile: onTable<Profile>(profileTable),
};

export type Operation = keyof typeof operations;
export type InputOf<Name extends Operation> = Parameters<(typeof operations)[Name]>[1];
export type OutputOf<Name extends Operation> = Awaited<ReturnType<(typeof operations)[Name]>>;

export interface Queries {
  run<Name extends Operation>(
    operation: Name,
    input: InputOf<Name>,
    signal: AbortSignal,
  ): Promise<OutputOf<Name>>;
}

/** Runs them in this process, for one that serves nobody else. */
export function localQueries(lake: Lake): Queries {
  return {
    run: (operation, input, signal) => operations[operation](lake, input as never, signal) as never,
  };
}
