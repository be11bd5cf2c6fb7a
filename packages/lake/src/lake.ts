import { join, resolve } from 'node:path';
import type { Column, Json, RowsData, SqlValues } from '@headrace/flow';
import { findUntidy } from './commit/change-tables.ts';
import {
  closeDatabase,
  type Database,
  type DatabaseLimits,
  openDatabase,
} from './duckdb/database.ts';
import { Session } from './duckdb/session.ts';
import { scanRows } from './duckdb/sql-text.ts';
import { KEEP_ALL, type Retention } from './history/expire.ts';
import { type HistoryCost, listHistoryCosts, versionsByRuns } from './history/read.ts';
import type { Version } from './history/version.ts';
import { FirstRows } from './query/first-rows.ts';
import { prepareQuery } from './query/prepare.ts';
import { listTables, readTable, type Table } from './table/catalog.ts';

export interface LakeOptions extends DatabaseLimits {
  /** Asked at each write. Without it, all history is kept. */
  retention?: () => Retention;
}

export interface QueryOptions {
  values?: SqlValues | undefined;
  /** By default UTC. */
  timezone?: string | undefined;
  /** The most rows to give. */
  limit?: number | undefined;
  /** The most that those rows may come to as JSON. */
  maxBytes?: number | undefined;
  signal?: AbortSignal | undefined;
}

export interface RowBatch {
  columns: Column[];
  /** Numbers that JSON cannot hold exactly are text, as are dates and times. */
  rows: Json[][];
}

export interface QueryResult extends RowBatch {
  /** Whether there are more rows. */
  truncated: boolean;
}

const DEFAULT_LIMIT = 10_000;

/** Open one in each process. DuckDB is loaded when it is first needed. */
export async function openLake(dataDir: string, options: LakeOptions = {}): Promise<Lake> {
  return new Lake(resolve(dataDir), options);
}

export class Lake {
  private readonly lakeDir: string;
  private readonly closing = new AbortController();
  private readonly sessions = new Set<Promise<unknown>>();
  private readonly retention: () => Retention;
  private database: Promise<Database> | undefined;

  constructor(
    /** The data folder. Tables are under its `lake/`. */
    readonly dataDir: string,
    private readonly options: LakeOptions,
  ) {
    this.lakeDir = join(dataDir, 'lake');
    this.retention = options.retention ?? (() => KEEP_ALL);
  }

  /** Runs one read-only statement over the tables, and gives its first rows. */
  async query(sql: string, options: QueryOptions = {}): Promise<QueryResult> {
    const limit = options.limit ?? DEFAULT_LIMIT;
    const first = new FirstRows(limit, options.maxBytes);
    let columns: Column[] = [];
    await this.read(sql, { ...options, limit: limit + 1 }, (batch) => {
      columns = batch.columns;
      return first.add(batch.rows);
    });
    return { columns, rows: first.rows, truncated: first.truncated };
  }

  /** As `query`, with no default limit. `onBatch` is called at least once, and is waited for. */
  stream(
    sql: string,
    onBatch: (batch: RowBatch) => void | Promise<void>,
    options: Omit<QueryOptions, 'maxBytes'> = {},
  ): Promise<void> {
    return this.read(sql, options, async (batch) => {
      await onBatch(batch);
      return true;
    });
  }

  /** A page of a task's rows. */
  async readRows(
    data: RowsData,
    { offset = 0, limit, signal }: { offset?: number; limit: number; signal?: AbortSignal },
  ): Promise<QueryResult> {
    const rows: Json[][] = [];
    if (data.rows > offset) {
      await this.withSession(signal, async (session) => {
        const page = `from ${scanRows(data)} limit ${limit} offset ${offset}`;
        for await (const batch of session.stream(page)) rows.push(...batch);
      });
    }
    return { columns: data.columns, rows, truncated: offset + rows.length < data.rows };
  }

  async tables(): Promise<Table[]> {
    return listTables(this.lakeDir);
  }

  async table(name: string): Promise<Table | undefined> {
    return readTable(this.lakeDir, name);
  }

  async historyCosts(): Promise<HistoryCost[]> {
    return listHistoryCosts(this.lakeDir);
  }

  /** See `versionsByRuns`. */
  versionsBy(runs: string[], since: Date, tables?: string[]): Promise<Map<string, Version[]>> {
    return versionsByRuns(this.lakeDir, { runs, since }, tables);
  }

  /** See `findUntidy`. */
  findUntidy(): Promise<string[]> {
    return findUntidy(this.lakeDir, this.retention());
  }

  /** Gives `work` a DuckDB session, which `signal` interrupts. */
  withSession<T>(
    signal: AbortSignal | undefined,
    work: (session: Session) => Promise<T>,
  ): Promise<T> {
    const done = this.runSession(signal, work).finally(() => this.sessions.delete(done));
    this.sessions.add(done);
    return done;
  }

  /** Interrupts whatever is running, and removes this process's scratch folder. */
  async close(): Promise<void> {
    this.closing.abort(new Error('the lake is closed'));
    await Promise.allSettled(this.sessions);
    const database = await this.database?.catch(() => undefined);
    this.database = undefined;
    if (database) await closeDatabase(database);
  }

  /** Hands over batches for as long as `wantsMore` says so. */
  private read(
    sql: string,
    { values = {}, timezone, limit, signal }: QueryOptions,
    wantsMore: (batch: RowBatch) => boolean | Promise<boolean>,
  ): Promise<void> {
    return this.withSession(signal, async (session) => {
      const query = await prepareQuery(session, { sql, values, timezone });
      const limited = `from (${query.sql}) ${limit === undefined ? '' : `limit ${limit}`}`;
      try {
        for await (const rows of session.stream(limited, query.values)) {
          if (!(await wantsMore({ columns: query.columns, rows }))) return;
        }
      } catch (error) {
        throw query.explain(error, 'from ('.length);
      }
    });
  }

  private async runSession<T>(
    signal: AbortSignal | undefined,
    work: (session: Session) => Promise<T>,
  ): Promise<T> {
    const stop = AbortSignal.any([this.closing.signal, ...(signal ? [signal] : [])]);
    stop.throwIfAborted();
    this.database ??= openDatabase(this.dataDir, this.options);
    const database = await this.database;
    const connection = await database.instance.connect();
    const session = new Session(database, connection, this.lakeDir, stop, this.retention);
    try {
      return await work(session);
    } finally {
      await session.close();
    }
  }
}
