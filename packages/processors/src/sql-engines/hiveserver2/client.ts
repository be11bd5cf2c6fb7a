import { setTimeout as sleep } from 'node:timers/promises';
import { type Column, messageOf, PermanentError, UserError } from '@headrace/flow';
import {
  CLEAN_UP_MILLIS,
  type Dialect,
  networkAdvice,
  type SqlEngine,
  type SqlResult,
} from '../engine.ts';
import {
  decode,
  encode,
  type Failure,
  type OperationHandle,
  type Replies,
  type Reply,
} from './messages.ts';
import { toColumn, toRows } from './values.ts';
import { type Endpoint, openWire, type Wire } from './wire.ts';

/** Version 6, the first that sends rows by column, and the last that Impala knows. */
const PROTOCOL = 5;
const FIRST_ERROR_STATUS = 3;
const FETCH_NEXT = 0;
const FINISHED = 2;
const ENDINGS: Record<number, string> = {
  3: 'the statement was cancelled on the server',
  4: 'the statement was closed on the server',
  5: 'the statement failed',
  6: 'the server lost track of the statement',
  8: 'the statement timed out on the server',
};
const BATCH_ROWS = 5000;
/** A server's first session may have to wait for its metastore. */
const SESSION_MILLIS = 120_000;

export async function openHiveServer2(
  endpoint: Endpoint,
  dialect: Dialect,
  properties: Record<string, string>,
  signal: AbortSignal,
): Promise<SqlEngine> {
  const place = `${endpoint.host}:${endpoint.port}`;
  let sessionHandle: object | undefined;
  let operationHandle: OperationHandle | undefined;
  let isBroken = false;

  function explain(cause: unknown): never {
    isBroken = true;
    signal.throwIfAborted();
    if (cause instanceof UserError) throw cause;
    const said = messageOf(cause).trim();
    const isUnreachable = /certificate|ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UNREACH/i.test(said);
    const advice =
      sessionHandle || isUnreachable
        ? networkAdvice(cause)
        : `Check the port, "tls" and "transport", which is ${endpoint.transport} now.`;
    throw new UserError(`${place}: ${said}. ${advice}`);
  }

  const wire = await openWire(endpoint, signal).catch(explain);

  async function call<Call extends keyof Replies>(
    name: Call,
    request: object,
  ): Promise<Reply<Call>> {
    const reply = await send(wire, name, request).catch(explain);
    if (reply.status.statusCode >= FIRST_ERROR_STATUS) throw failure(place, reply.status);
    return reply;
  }

  async function* batches(columns: Column[]): SqlResult['batches'] {
    const request = { operationHandle, orientation: FETCH_NEXT, maxRows: BATCH_ROWS };
    for (let isMore = columns.length > 0; isMore; ) {
      const { results, hasMoreRows } = await call('FetchResults', request);
      const rows = toRows(results?.columns ?? [], columns);
      // Hive and Spark always deny that there is more. Impala may send nothing and yet have more.
      isMore = rows.length > 0 || hasMoreRows === true;
      if (rows.length > 0) yield rows;
    }
    await call('CloseOperation', { operationHandle });
    operationHandle = undefined;
  }

  async function execute(statement: string): Promise<SqlResult> {
    const request = { sessionHandle, statement, runAsync: true };
    ({ operationHandle } = await call('ExecuteStatement', request));
    for (let wait = 5; ; wait = Math.min(wait * 2, 1000)) {
      const status = await call('GetOperationStatus', { operationHandle });
      if (status.operationState === FINISHED) break;
      const ending = ENDINGS[status.operationState];
      if (ending) throw failure(place, { ...status, errorMessage: status.errorMessage || ending });
      await sleep(wait, undefined, { signal }).catch(explain);
    }
    const described = operationHandle.hasResultSet
      ? await call('GetResultSetMetadata', { operationHandle })
      : undefined;
    const columns = described?.schema?.columns.map(toColumn) ?? [];
    return { columns, batches: batches(columns) };
  }

  /** Sessions belong to the server and not to a socket, so a new one can end what an old began. */
  async function sayGoodbye(): Promise<void> {
    wire.close();
    const last = await openWire(endpoint, AbortSignal.timeout(CLEAN_UP_MILLIS));
    await endSession(last).finally(last.close);
  }

  async function endSession(by: Wire): Promise<void> {
    if (operationHandle) await send(by, 'CancelOperation', { operationHandle });
    await send(by, 'CloseSession', { sessionHandle });
  }

  async function close(): Promise<void> {
    const timer = setTimeout(wire.close, CLEAN_UP_MILLIS);
    await (isBroken || signal.aborted ? sayGoodbye() : endSession(wire)).catch(() => {});
    clearTimeout(timer);
    wire.close();
  }

  const timer = setTimeout(wire.close, SESSION_MILLIS);
  try {
    ({ sessionHandle } = await call('OpenSession', {
      client_protocol: PROTOCOL,
      username: endpoint.user,
      configuration: sessionConfiguration(dialect, properties),
    }));
  } catch (error) {
    wire.close();
    throw error;
  } finally {
    clearTimeout(timer);
  }
  return { dialect, execute, close };
}

function send<Call extends keyof Replies>(
  wire: Wire,
  name: Call,
  request: object,
): Promise<Reply<Call>> {
  return wire.exchange(encode(name, request), (bytes) => decode(name, bytes));
}

function sessionConfiguration(dialect: Dialect, properties: Record<string, string>): object {
  if (dialect === 'impala') return properties;
  // Hive would otherwise name each column of a result "table.column".
  const all = { 'hive.resultset.use.unique.column.names': 'false', ...properties };
  return Object.fromEntries(Object.entries(all).map(([key, it]) => [`set:hiveconf:${key}`, it]));
}

function failure(place: string, { errorMessage, sqlState }: Failure): UserError {
  const message = (errorMessage || 'the server refused, and gave no reason')
    .replace(/\n\s+at .*/s, '')
    .replace(/^(?:(?:\w+\.)+\w+Exception: |Error running query: )+/, '')
    .trim();
  const isMistake = sqlState?.startsWith('42') || /(Analysis|Parse)Exception/.test(message);
  return new (isMistake ? PermanentError : UserError)(`${place}: ${message}`);
}
