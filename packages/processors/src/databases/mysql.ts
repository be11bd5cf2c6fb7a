import { connect, type Socket } from 'node:net';
import { type Column, PermanentError } from '@headrace/flow';
import { linesOf, quoteName, scanRows } from '@headrace/lake';
import mysql, { type FieldPacket } from 'mysql2';
import type { DatabaseConfig } from '../connections/databases.ts';
import {
  allRows,
  type Cell,
  CLEAN_UP_MILLIS,
  type SessionZone,
  type SqlResult,
  tlsOf,
} from '../sql-engines/engine.ts';
import { quoteIdentifier, quoteString } from '../sql-engines/sql-text.ts';
import { type Database, databaseError, type Load } from './database.ts';
import { readMoments } from './mysql-moments.ts';
import { asLiteral, toCell, toColumn } from './mysql-values.ts';
import { enterZone, type MySqlZone } from './mysql-zone.ts';

const BATCH_ROWS = 5000;
const ACCESS_DENIED = /^ER_(DB)?ACCESS_DENIED|^ER_BAD_DB/;

const quote = (name: string): string => quoteIdentifier(name, 'mysql');
const text = (value = ''): string => quoteString(value, 'mysql');

/** The driver names no host to TLS for an address, and Node would then check for `localhost`. */
function namedSocket(host: string, port: number): Socket {
  return Object.assign(connect({ host, port, noDelay: true, keepAlive: true }), { _host: host });
}

export async function openMySql(
  config: DatabaseConfig,
  signal: AbortSignal,
  zone?: SessionZone,
): Promise<Database> {
  const { host, database, user, password } = config;
  const port = Number(config.port) || 3306;
  const tls = await tlsOf(config);
  const options: mysql.ConnectionOptions = {
    ...{ host, database, user, password, port },
    stream: () => namedSocket(host, port),
    ssl: tls && { ...tls, verifyIdentity: true },
    charset: 'utf8mb4',
    connectTimeout: 30_000,
    // A server could otherwise ask for any of the worker's files.
    flags: ['-LOCAL_FILES'],
  };
  signal.throwIfAborted();
  const connection = mysql.createConnection(options).on('error', () => {});
  let closing: Promise<void> | undefined;
  let entered: MySqlZone | undefined;

  function explain(cause: unknown): unknown {
    if (signal.aborted) return signal.reason;
    const { sqlState, code } = cause as mysql.QueryError;
    return databaseError(host, cause, ACCESS_DENIED.test(code) ? '28000' : sqlState);
  }

  async function execute(sql: string): Promise<SqlResult> {
    signal.throwIfAborted();
    let columns: Column[] = [];
    // As bytes, so that nothing is rounded or moved to another zone on the way.
    const query = connection.query({ sql, rowsAsArray: true, typeCast: false });
    query.on('fields', (fields?: FieldPacket[]) => {
      if (fields) columns = fields.map((field) => toColumn(field, entered !== undefined));
    });
    const stream = query.stream({ highWaterMark: BATCH_ROWS });
    // The driver tells only the connection when it is lost part-way.
    const lose = (error: Error): void => void stream.destroy(error);
    const abort = (): void => lose(signal.reason);
    connection.once('error', lose);
    signal.addEventListener('abort', abort);

    async function* read(): AsyncGenerator<Cell[][]> {
      let batch: Cell[][] = [];
      try {
        for await (const row of stream) {
          if (!Array.isArray(row)) continue;
          batch.push(row.map((cell, index) => toCell(cell, columns[index], entered?.suffix)));
          if (batch.length < BATCH_ROWS) continue;
          yield batch;
          batch = [];
        }
      } catch (cause) {
        throw explain(cause);
      } finally {
        connection.off('error', lose);
        signal.removeEventListener('abort', abort);
      }
      yield batch;
    }
    const rest = read();
    const first = await rest.next();
    async function* batches(): SqlResult['batches'] {
      yield first.value;
      yield* rest;
    }
    return { columns, batches: batches() };
  }

  const describe = (table: string[], from: string): string =>
    `from information_schema.${from} where table_name = ${text(table.at(-1))}
     and table_schema = ${table.length > 1 ? text(table[0]) : 'database()'}`;

  /** MySQL would say nothing, and leave half a load or two rows for one key. */
  async function assertFit({ table, keys }: Load): Promise<void> {
    const name = `"${table.join('.')}"`;
    const [[kind] = []] = await allRows(
      engine,
      `select engine from information_schema.engines where transactions <> 'YES'
       and engine in (select engine ${describe(table, 'tables')})`,
    );
    if (kind)
      throw new PermanentError(`${name} uses ${kind}, which has no transactions. Use InnoDB`);
    if (keys.length === 0) return;
    const parts = await allRows(
      engine,
      `select index_name, lower(column_name) ${describe(table, 'statistics')} and non_unique = 0`,
    );
    const wanted = keys.map((key) => key.toLowerCase()).sort();
    const columnsOf = (index: Cell | undefined): string =>
      parts
        .flatMap(([it, column]) => (it === index ? [column] : []))
        .sort()
        .join();
    if (parts.some(([index]) => columnsOf(index) === wanted.join())) return;
    throw new PermanentError(`${name} needs a primary key or unique index on ${keys.join(', ')}`);
  }

  async function load(request: Load): Promise<void> {
    await assertFit(request);
    const { table, keys, data, session } = request;
    const names = data.columns.map(({ name }) => quote(name));
    const insert = `insert into ${table.map(quote).join('.')} (${names}) values`;
    const update = `on duplicate key update ${names.map((name) => `${name} = values(${name})`)}`;
    const literals = data.columns.map(({ name, type }) => asLiteral(quoteName(name), type));
    const tuples = `select '(' || concat_ws(',', ${literals}) || ')' from ${scanRows(data)}`;
    for await (const lines of linesOf(session, tuples)) {
      await allRows(engine, `${insert} ${lines} ${keys.length > 0 ? update : ''}`);
    }
  }

  async function stop(): Promise<void> {
    signal.removeEventListener('abort', close);
    const { threadId } = connection;
    connection.destroy();
    if (!signal.aborted || !threadId) return;
    const other = mysql.createConnection({ ...options, connectTimeout: CLEAN_UP_MILLIS });
    await new Promise((done) => other.on('error', done).query(`kill ${threadId}`, done));
    other.destroy();
  }

  function close(): Promise<void> {
    closing ??= stop();
    return closing;
  }

  const engine: Database = {
    dialect: 'mysql',
    execute,
    read: (query) => (entered?.repeatsTimes ? readMoments(engine, query) : execute(query)),
    fitBounds: async (statement) => entered?.fitBounds(statement) ?? statement,
    load,
    close,
    exists: async (table) =>
      (await allRows(engine, `select 1 ${describe(table, 'tables')}`)).length > 0,
  };
  signal.addEventListener('abort', close);
  try {
    // Without a strict mode, a value that does not fit is cut short.
    const strict = "concat_ws(',', nullif(@@sql_mode, ''), 'STRICT_ALL_TABLES')";
    await allRows(engine, `set time_zone = '+00:00', sql_mode = ${strict}`);
    entered = zone && (await enterZone(engine, zone));
    return engine;
  } catch (error) {
    await close();
    throw error;
  }
}
