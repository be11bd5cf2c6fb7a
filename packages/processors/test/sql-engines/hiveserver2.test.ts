import { once } from 'node:events';
import { createServer } from 'node:net';
import { PermanentError } from '@headrace/flow';
import hive from 'hive-driver';
import thrift from 'thrift';
import { expect, onTestFinished, test } from 'vitest';
import { executeSql } from '../../src/cluster/execute-sql.ts';
import { impalaDdl } from '../../src/cluster/impala-ddl.ts';
import { createRowsRunner } from '../rows.ts';

// What Spark's Thrift Server cannot show. It is tested in test/cluster/sql.test.ts.

const { TCLIService, TCLIService_types: structs } = hive.thrift;

async function connectTo(server, settings = {}) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket)).on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const { port } = server.address();
  const runner = await createRowsRunner();
  const connections = { impala: { type: 'impala', host: '127.0.0.1', port, ...settings } };
  const run = (processor, own, options = {}) =>
    runner.run(processor, { connection: 'impala', ...own }, { connections, ...options });
  return { ...runner, port, run };
}

/** A stand-in for Impala. `answer` gives a statement's batches of text rows, or its error. */
async function impala(answer) {
  const statements = [];
  const id = { guid: Buffer.alloc(16), secret: Buffer.alloc(16) };
  let batches = [];
  const fieldsOf = {
    OpenSession: () => ({ serverProtocolVersion: 5, sessionHandle: { sessionId: id } }),
    ExecuteStatement({ statement }) {
      statements.push(statement);
      batches = answer(statement, statements) ?? [];
      if (batches.error) return { status: { statusCode: 3, errorMessage: batches.error } };
      const hasResultSet = batches.length > 0;
      return { operationHandle: { operationId: id, operationType: 0, hasResultSet } };
    },
    GetOperationStatus: () => ({ operationState: 2 }),
    GetResultSetMetadata() {
      const typeDesc = { types: [{ primitiveEntry: { type: 7 } }] };
      const columns = ['a', 'b'].map((columnName, position) => ({
        columnName,
        position,
        typeDesc,
      }));
      return { schema: { columns } };
    },
    FetchResults() {
      const rows = batches.shift() ?? [];
      const columns = [0, 1].map((index) => ({
        stringVal: { values: rows.map((row) => row[index]), nulls: Buffer.alloc(0) },
      }));
      return { hasMoreRows: batches.length > 0, results: { startRowOffset: 0, rows: [], columns } };
    },
    CloseOperation: () => ({}),
    CloseSession: () => ({}),
  };
  const handlers = Object.entries(fieldsOf).map(([call, fields]) => [
    call,
    (request) => new structs[`T${call}Resp`]({ status: { statusCode: 0 }, ...fields(request) }),
  ]);
  const server = thrift.createServer(TCLIService, Object.fromEntries(handlers));
  return { ...(await connectTo(server)), statements };
}

test('an empty batch is not the end while Impala says that there is more', async () => {
  const { run, read } = await impala(() => [[], [['1', 'x']], [], [['2', 'y']]]);
  const { outputs } = await run(executeSql, { sql: 'select 1' });
  expect(await read(outputs.out)).toEqual([
    ['1', 'x'],
    ['2', 'y'],
  ]);
});

test('ImpalaDDL has Impala look up a table made elsewhere, and refuses a swap', async () => {
  const { run, rowsOf, statements } = await impala((sql, all) => {
    if (sql.startsWith('DESCRIBE FORMATTED')) return [[['Location:', 'hdfs://nn/sales']]];
    if (!sql.startsWith('DESCRIBE')) return [];
    return all.includes('INVALIDATE METADATA `shop`.`sales`')
      ? [['low', 'high'].map((name) => [name, 'int'])]
      : { error: 'AnalysisException: Could not resolve path' };
  });
  const declare = async (sql) =>
    run(
      impalaDdl,
      { table: 'shop.sales', location: '/sales' },
      { inputs: { rows: await rowsOf(sql) } },
    );
  await expect(declare('select 1 as low, 2 as mid, 3 as high')).rejects.toThrow('by position');
  expect(statements.join()).not.toContain('ALTER');
  await declare('select 1 as low, 3 as high, 2 as mid');
  expect(statements.slice(-2)).toEqual([
    'ALTER TABLE `shop`.`sales` ADD COLUMNS (`mid` INT)',
    'REFRESH `shop`.`sales`',
  ]);
});

test('a refused login is not retried, and does not show the password', async () => {
  const refusal = Buffer.from('\x03\0\0\0\x0aLDAP: no\r\n');
  const server = createServer((socket) => socket.once('data', () => socket.end(refusal)));
  const { run, port } = await connectTo(server, { user: 'ada', password: 'hunter2' });
  const error = await run(executeSql, { sql: 'select 1' }).catch((it) => it);
  expect(error).toBeInstanceOf(PermanentError);
  expect(error.message).toContain(`127.0.0.1:${port} refused the login of ada: LDAP: no`);
  expect(error.message).not.toContain('hunter2');
});

test('a socket that closes part-way through a reply fails the call', async () => {
  const start = Buffer.of(0x80, 1, 0, 2, 0);
  const server = createServer((socket) => socket.once('data', () => socket.end(start)));
  const { run, port } = await connectTo(server);
  await expect(run(executeSql, { sql: 'select 1' })).rejects.toThrow(
    `127.0.0.1:${port}: the server closed the connection`,
  );
});

test('cancel does not wait for a silent server', async () => {
  const stop = new AbortController();
  const server = createServer((socket) => socket.once('data', () => stop.abort(new Error('halt'))));
  const { run } = await connectTo(server, { transport: 'plain' });
  await expect(run(executeSql, { sql: 'select 1' }, { signal: stop.signal })).rejects.toThrow(
    'halt',
  );
});
