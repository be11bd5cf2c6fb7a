import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Column, PermanentError } from '@headrace/flow';
import { quoteName, quoteText, scanRows } from '@headrace/lake';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import Cursor from 'pg-cursor';
import type { DatabaseConfig } from '../connections/databases.ts';
import {
  allRows,
  type Cell,
  CLEAN_UP_MILLIS,
  type SessionZone,
  type SqlResult,
  tlsOf,
} from '../sql-engines/engine.ts';
import { quoteString } from '../sql-engines/sql-text.ts';
import { isNested } from './column-types.ts';
import { type Database, databaseError, type Load } from './database.ts';

const BATCH_ROWS = 5000;
const NUMERIC = 1700;
const AS_TEXT = { getTypeParser: () => String } as pg.CustomTypesConfig;

type Page = { rows: Cell[][]; fields: pg.FieldDef[] };

/** By the type's number in the catalog. Any other arrives as text. */
const TYPES: Record<number, string> = {
  16: 'BOOLEAN',
  17: 'BLOB',
  20: 'BIGINT',
  21: 'SMALLINT',
  23: 'INTEGER',
  114: 'JSON',
  700: 'FLOAT',
  701: 'DOUBLE',
  1082: 'DATE',
  1083: 'TIME',
  1114: 'TIMESTAMP',
  1184: 'TIMESTAMPTZ',
  2950: 'UUID',
  3802: 'JSON',
};

export async function openPostgres(
  config: DatabaseConfig,
  signal: AbortSignal,
  zone?: SessionZone,
): Promise<Database> {
  const { host, database, user } = config;
  const options: pg.ClientConfig = {
    ...{ host, database, user, port: Number(config.port) || 5432 },
    // As a function, or an empty one would be looked for in the worker's environment.
    password: () => config.password ?? '',
    ssl: (await tlsOf(config)) ?? false,
    application_name: 'headrace',
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
  };
  let loss: Error | undefined;
  let onLoss: ((error: Error) => void) | undefined;
  const lose = (error = new Error('the connection has ended')): void => {
    loss ??= error;
    onLoss?.(loss);
  };
  const client = new pg.Client(options).on('error', lose).on('end', lose);
  let backend: Cell | undefined;
  let closing: Promise<void> | undefined;

  function fail(cause: unknown): never {
    signal.throwIfAborted();
    if (!(cause instanceof pg.DatabaseError)) throw databaseError(host, cause, undefined);
    const message = [cause.message, cause.detail, cause.where].filter(Boolean).join('. ');
    throw databaseError(host, message, cause.code);
  }

  async function execute(statement: string): Promise<SqlResult> {
    signal.throwIfAborted();
    const cursor = new Cursor(statement, [], { rowMode: 'array', types: AS_TEXT });
    // The driver would call these on a cursor that lacks them, and so end the process.
    const refuse = (): void => {
      const advice = 'Use a query to read rows, and PutDatabase to load them';
      const error = new PermanentError(`COPY with STDIN or STDOUT is not supported. ${advice}`);
      client.connection.stream.destroy(error);
    };
    client.query(Object.assign(cursor, { handleCopyData: refuse, handleCopyInResponse: refuse }));
    const read = (): Promise<Page> =>
      new Promise<Page>((resolve, reject) => {
        // A cursor that is finishing never hears that its connection has gone.
        onLoss = reject;
        if (loss) return reject(loss);
        cursor.read(BATCH_ROWS, (error, rows, result) =>
          error ? reject(error) : resolve({ rows, fields: result?.fields ?? [] }),
        );
      }).catch(fail);
    const first = await read();
    const columns = first.fields.map(toColumn);
    async function* batches(): SqlResult['batches'] {
      for (let { rows } = first; rows.length > 0; { rows } = await read()) {
        yield rows.map((row) => row.map((cell, index) => toCell(cell, columns[index])));
      }
    }
    return { columns, batches: batches() };
  }

  async function load({ table, keys, data, session }: Load): Promise<void> {
    const path = join(session.makeFolder(), 'rows.csv');
    await session.run(`
      copy (select ${data.columns.map(asCsvCell)} from ${scanRows(data)})
      to ${quoteText(path)} (format csv, header false, force_quote *)`);
    const target = table.map(quoteName).join('.');
    const names = data.columns.map(({ name }) => quoteName(name));
    const copyInto = (name: string): Promise<void> => {
      const copy = copyStreams.from(`copy ${name} (${names}) from stdin (format csv)`);
      return pipeline(createReadStream(path), client.query(copy)).catch(fail);
    };
    if (keys.length === 0) return copyInto(target);
    const like = `select ${names} from ${target} with no data`;
    await allRows(engine, `create temp table headrace_rows on commit drop as ${like}`);
    await copyInto('pg_temp.headrace_rows');
    await allRows(
      engine,
      `insert into ${target} (${names}) select * from pg_temp.headrace_rows
       on conflict (${keys.map(quoteName)})
       do update set ${names.map((name) => `${name} = excluded.${name}`)}`,
    );
  }

  /** A server goes on with a statement whose client has gone, unless it is told to stop. */
  async function stop(): Promise<void> {
    signal.removeEventListener('abort', close);
    if (signal.aborted && backend) {
      const other = new pg.Client({ ...options, connectionTimeoutMillis: CLEAN_UP_MILLIS });
      await other
        .on('error', () => {})
        .connect()
        .then(() => other.query('select pg_cancel_backend($1)', [backend]))
        .catch(() => {})
        .finally(() => other.end());
    }
    // A server that has not yet answered may never answer a goodbye either.
    if (signal.aborted && !backend) client.connection.stream.destroy(signal.reason);
    await client.end().catch(() => {});
  }

  function close(): Promise<void> {
    closing ??= stop();
    return closing;
  }

  const engine: Database = {
    dialect: 'postgres',
    execute,
    read: execute,
    load,
    close,
    async exists(table) {
      const name = quoteString(table.map(quoteName).join('.'), 'postgres');
      return (await allRows(engine, `select to_regclass(${name})`))[0]?.[0] !== null;
    },
  };
  signal.throwIfAborted();
  signal.addEventListener('abort', close);
  try {
    await client.connect().catch(fail);
    const spelling = 'set datestyle = iso; set bytea_output = hex; set extra_float_digits = 3';
    const timezone = quoteString(zone?.name ?? 'UTC', 'postgres');
    await client.query(`set timezone = ${timezone}; ${spelling}`).catch(fail);
    backend = (await allRows(engine, 'select pg_backend_pid()'))[0]?.[0];
    return engine;
  } catch (error) {
    await close();
    throw error;
  }
}

function toColumn({ name, dataTypeID, dataTypeModifier }: pg.FieldDef): Column {
  if (dataTypeID !== NUMERIC) return { name, type: TYPES[dataTypeID] ?? 'VARCHAR' };
  if (dataTypeModifier < 0) return { name, type: 'DECIMAL(38,18)' };
  const [precision, scale] = [(dataTypeModifier - 4) >> 16, (dataTypeModifier - 4) & 0xffff];
  const fits = precision <= 38 && scale <= precision;
  return { name, type: fits ? `DECIMAL(${precision},${scale})` : 'VARCHAR' };
}

function toCell(cell: Cell, column: Column | undefined): Cell {
  if (cell === null || column?.type !== 'BLOB') return cell;
  return Buffer.from(String(cell).slice(2), 'hex').toString('base64');
}

function asCsvCell({ name, type }: Column): string {
  if (type === 'BLOB') return `'\\x' || hex(${quoteName(name)})`;
  return isNested(type) ? `to_json(${quoteName(name)})` : quoteName(name);
}
