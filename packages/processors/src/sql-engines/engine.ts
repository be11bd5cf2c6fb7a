import { readFile } from 'node:fs/promises';
import { type Column, messageOf, PermanentError, type SqlValue } from '@headrace/flow';
import { type ConnectionType, defineConnection } from '../connections/connection.ts';
import { usesTls } from '../connections/fields.ts';

/** Those of the engines that query files, for which ImpalaDDL writes. */
export const FILE_DIALECTS = ['impala', 'hive', 'spark', 'trino'] as const;
export type FileDialect = (typeof FILE_DIALECTS)[number];
export type Dialect = FileDialect | 'postgres' | 'mysql';

/** 64-bit integers, decimals and times are text, so that they stay exact. Bytes are base64. */
export type Cell = string | number | boolean | null;

export interface SqlResult {
  /** With DuckDB's type names. None for a statement that gives no rows. */
  columns: Column[];
  /** The statement has succeeded only once these have been read to the end. */
  batches: AsyncIterable<Cell[][]>;
}

/** A zone other than UTC for a session, and the period whose SQL it is to run. */
export interface SessionZone {
  name: string;
  start: SqlValue;
  end: SqlValue;
  warn(message: string): Promise<void>;
}

/** A session on a SQL server. It runs one statement at a time. */
export interface SqlEngine {
  dialect: Dialect;
  execute(statement: string): Promise<SqlResult>;
  /** Where the session's zone is not enough to give `$start` and `$end` their meaning. */
  fitBounds?(statement: string): Promise<string>;
  /** Cancels a statement that is still running. It never throws. */
  close(): Promise<void>;
}

export interface SqlConnectionType<Config = unknown, Engine = SqlEngine>
  extends ConnectionType<Config> {
  /** Once `signal` aborts, the engine's calls reject with its reason. */
  open(config: Config, signal: AbortSignal, zone?: SessionZone): Promise<Engine>;
}

/** How long a server has to hear of a cancel or a goodbye. */
export const CLEAN_UP_MILLIS = 10_000;

export function defineSqlConnection<Config, Engine extends SqlEngine>(
  type: Omit<SqlConnectionType<Config, Engine>, 'test'>,
): SqlConnectionType<Config, Engine> {
  const tested = defineConnection<Config>({
    ...type,
    async test(config, { signal }) {
      const engine = await type.open(config, signal);
      await allRows(engine, 'SELECT 1').finally(engine.close);
      return `The server ran a query. Statements will be in the ${engine.dialect} dialect`;
    },
  });
  return { ...tested, open: type.open };
}

/** For small results only. */
export async function allRows(engine: SqlEngine, statement: string): Promise<Cell[][]> {
  const batches: Cell[][][] = [];
  for await (const batch of (await engine.execute(statement)).batches) batches.push(batch);
  return batches.flat();
}

/** The columns of a table, or of a subquery with its alias. No row is read. */
export async function columnsOf(engine: SqlEngine, source: string): Promise<Column[]> {
  const { columns, batches } = await engine.execute(`select * from ${source} limit 0`);
  for await (const _ of batches);
  return columns;
}

/** A `ca` setting is PEM text, or the path of a file of it. */
export async function readCa(ca: string | undefined): Promise<string | undefined> {
  if (!ca || ca.includes('-----BEGIN')) return ca || undefined;
  return readFile(ca, 'utf8').catch((error) => {
    throw new PermanentError(`the connection's "ca" cannot be read: ${messageOf(error)}`);
  });
}

/** The options for `tls.connect`, which checks the server's certificate, or undefined for none. */
export async function tlsOf(config: {
  tls?: boolean | string;
  ca?: string;
}): Promise<{ ca?: string } | undefined> {
  return usesTls(config) ? { ca: await readCa(config.ca) } : undefined;
}

/** The next step for a failure to reach a server. */
export function networkAdvice(cause: unknown): string {
  return /certificate/i.test(messageOf(cause))
    ? 'Set "ca" to the certificate that signed the server\'s, and use the name that is on it.'
    : 'Check the address, and that the server is up.';
}
