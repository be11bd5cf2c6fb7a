import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { executeSql } from '../../packages/processors/src/cluster/execute-sql.ts';
import { impalaDdl } from '../../packages/processors/src/cluster/impala-ddl.ts';
import { putHdfs } from '../../packages/processors/src/cluster/put-hdfs.ts';
import { hiveConnection } from '../../packages/processors/src/connections/hiveserver2.ts';
import { createRowsRunner, typesOf } from '../../packages/processors/test/rows.ts';
import { EXPECTED, forEachPeriod, IN_PERIOD } from '../../packages/processors/test/zones.ts';
import { STORE_PASSWORD, writeCertificate } from '../../scripts/cluster/certificate.js';
import { LocalCluster } from '../../scripts/cluster/engines.js';
import { freePort } from '../support/ports.ts';
import { hdfs, impala } from './connections.ts';

async function setUp(connection = impala) {
  const runner = await createRowsRunner();
  const connections = { hdfs, impala: connection };
  const id = `t${randomUUID().slice(0, 8)}`;
  const [table, location] = [`${id}.sales`, `/sql/${id}`];
  const execute = async (sql, options = {}) =>
    (await runner.run(executeSql, { connection: 'impala', sql }, { connections, ...options }))
      .outputs.out;
  return {
    ...runner,
    table,
    location,
    execute,
    ask: async (sql, options) => runner.read(await execute(sql, options)),
    async put(sql, partitionBy = []) {
      const inputs = { rows: await runner.rowsOf(sql) };
      const settings = { connection: 'hdfs', path: `${location}/`, partitionBy };
      await runner.run(putHdfs, settings, { connections, inputs });
      return inputs;
    },
    declare: (settings = {}, inputs = {}) =>
      runner.run(
        impalaDdl,
        { connection: 'impala', table, location, storage: 'hdfs', ...settings },
        { connections, inputs },
      ),
  };
}

const tryConnection = ({ type: _, ...config }) =>
  hiveConnection.test(hiveConnection.config.parse(config), {
    signal: new AbortController().signal,
    env: {},
  });

describe('ExecuteSQL', () => {
  test("a period is the flow's, also where the clocks change", async () => {
    const { ask } = await setUp();
    const hours = 'select id, timestamp_seconds(1704067200 + id * 3600) as moment from range(8784)';
    const sql = `select min(id), count(*) from (${hours}) where ${IN_PERIOD}`;
    expect(await forEachPeriod((zone) => ask(sql, zone))).toEqual(EXPECTED);
  });

  test('keeps types, 64-bit integers, decimals and wall-clock times', async () => {
    const { execute, lake } = await setUp();
    const out = await execute(`
      select 9223372036854775807 as big, -9007199254740993 as big, cast(-3 as tinyint) as tiny,
        12345678901234567890.123456789 as exact, 0.1d as ratio, double('nan') as odd, true as yes,
        timestamp_ntz '2021-03-14 02:30:00.123456' as skipped, $date as day, x'00ff' as bytes,
        array(1, 2) as list, 'é😀' as word, '' as empty, cast(null as int) as nothing`);
    expect(typesOf(out)).toMatchObject({
      big_2: 'BIGINT',
      tiny: 'TINYINT',
      exact: 'DECIMAL(29,9)',
      skipped: 'TIMESTAMP',
      day: 'DATE',
      bytes: 'BLOB',
      nothing: 'INTEGER',
    });
    const [row] = await lake.withSession(new AbortController().signal, (session) =>
      session.all(`select columns(*)::varchar from '${out.files[0].path}'`),
    );
    expect(Object.values(row)).toEqual([
      ...['9223372036854775807', '-9007199254740993', '-3', '12345678901234567890.123456789'],
      ...['0.1', 'nan', 'true', '2021-03-14 02:30:00.123456', '2024-03-05', '\\x00\\xFF'],
      ...['[1,2]', 'é😀', '', null],
    ]);
  });

  test('runs statements in one session, and reads the last in many batches', async () => {
    const { execute } = await setUp();
    const out = await execute(`
      create temporary view numbers as select id, repeat('x;', 40) as text from range(23456);
      -- it's the last; so its rows are kept
      select * from numbers;`);
    expect(out).toMatchObject({ rows: 23_456, columns: [{ name: 'id' }, { name: 'text' }] });
  });

  test('any text comes back as it was given', async () => {
    const { ask } = await setUp();
    const parts = [...`'"\\\n\r\0;%_é07`, '--', '/*', '$date', '\\u0041', '${spark.master}'];
    const text = fc.string({ unit: fc.constantFrom(...parts) });
    const texts = fc.sample(text, { seed: 1, numRuns: 200 });
    const values = Object.fromEntries(
      texts.map((value, i) => [`v${i}`, { type: 'VARCHAR', value }]),
    );
    const list = texts.map((_, i) => `$v${i} as c${i}`).join();
    expect(await ask(`select ${list}`, { values })).toEqual([texts]);
  });

  test('a mistake names the server and the cause, with no stack', async () => {
    const { execute } = await setUp();
    const { message } = await execute('select * from no_such_table').catch((error) => error);
    expect(message).toMatch(new RegExp(`^127.0.0.1:${impala.port}: .*no_such_table`));
    expect(message).not.toContain('\tat ');
  });

  test('cancel stops the statement on the server', async () => {
    const { execute, ask, logText } = await setUp();
    const stop = new AbortController();
    // Its two tasks take both of the server's cores for days, so no other query gets a turn.
    const sql = `select count(*) from range(0, 1000000000000000, 1, 2) where hash(id) = 1`;
    const running = execute(sql, { signal: stop.signal });
    await expect.poll(logText).toContain('range');
    const isBusy = async () =>
      execute('select count(*) from range(9)', { signal: AbortSignal.timeout(3000) }).then(
        () => false,
        () => true,
      );
    await expect.poll(isBusy).toBe(true);
    stop.abort(new Error('stop'));
    await expect(running).rejects.toThrow('stop');
    expect(await ask('select count(*) from range(9)')).toEqual([[9]]);
  });
});

describe('ImpalaDDL', () => {
  test('follows an input through new partitions, rewritten files and a new column', async () => {
    const { put, declare, ask, table } = await setUp();
    const load = async (sql, settings = {}) =>
      declare({ partitionBy: ['day'], ...settings }, await put(sql, ['day']));
    const row = (day, more) =>
      `select date '2021-03-${day}' as day, timestamp '2021-03-14 02:30' as "date", ${more}`;
    await load(row(13, '1 as amount'));
    await load(row(14, '2 as amount'));
    expect(await ask(`select sum(amount) from ${table}`)).toEqual([[3]]);
    const { result } = await load(row(14, "5 as amount, 'n' as note"), { statistics: true });
    expect(result.addedColumns).toEqual(['note']);
    expect(await ask(`select day, string(date), amount, note from ${table} order by 1`)).toEqual([
      ['2021-03-13', '2021-03-14 02:30:00', 1, null],
      ['2021-03-14', '2021-03-14 02:30:00', 5, 'n'],
    ]);
    await expect(load(row(15, "'x' as amount"))).rejects.toThrow(/"amount" is STRING in the input/);
  });

  test('finds columns and partitions in the files, and refuses another folder', async () => {
    const { put, declare, ask, table, location } = await setUp();
    const inputs = await put(
      `select 2021 as year, '07' as code, 1.5::decimal(9, 2) as price, [1, 2] as list,
        { a: 'x', "b c": [date '2020-01-02'] } as record, map { 'k': 5::bigint } as pairs`,
      ['year', 'code'],
    );
    await declare();
    const sql = `select year, code, string(price), list[1], record.\`b c\`[0], pairs['k']`;
    expect(await ask(`${sql} from ${table}`)).toEqual([[2021, '07', '1.50', 2, '2020-01-02', 5]]);
    await expect(declare({ location: `${location}-2` }, inputs)).rejects.toThrow(
      /reads hdfs:.*not/,
    );
  });
});

describe('transports', () => {
  /** Another Thrift Server, with TLS under a certificate of its own. */
  async function startSecure(hiveConf) {
    const dir = mkdtempSync(join(tmpdir(), 'headrace-thrift-'));
    writeCertificate(dir, 'IP:127.0.0.1');
    const port = await freePort();
    const stop = await new LocalCluster(dir, 0).startThriftServer(port, {
      'hive.server2.use.SSL': 'true',
      'hive.server2.keystore.path': join(dir, 'keys.p12'),
      'hive.server2.keystore.password': STORE_PASSWORD,
      ...hiveConf,
    });
    onTestFinished(async () => {
      await stop();
      rmSync(dir, { recursive: true, force: true });
    });
    return { type: 'hive', host: '127.0.0.1', port, dialect: 'spark', ca: join(dir, 'ca.pem') };
  }

  test.each([
    ['plain', {}],
    ['http', { 'hive.server2.transport.mode': 'http' }],
  ])('%s with TLS carries rows, and checks the certificate', async (transport, hiveConf) => {
    const server = { ...(await startSecure(hiveConf)), transport, user: 'ada', password: 'pw' };
    const { ask, execute } = await setUp(server);
    expect(await ask('select current_user()')).toEqual([['ada']]);
    expect((await execute("select id, repeat('x', 99) from range(12000)")).rows).toBe(12_000);
    const place = `127.0.0.1:${server.port}`;
    await expect(tryConnection({ ...server, ca: '', tls: true })).rejects.toThrow(
      new RegExp(`${place}.*certificate.*Set "ca"`),
    );
    await expect(tryConnection({ ...server, tls: false })).rejects.toThrow(
      new RegExp(`${place}.*"tls"`, 's'),
    );
  });

  test('the wrong transport or port is an error that names the server', async () => {
    await expect(tryConnection({ ...impala, transport: 'nosasl' })).resolves.toContain('spark');
    const wrong = ['plain', 'http'].map((transport) =>
      expect(tryConnection({ ...impala, transport })).rejects.toThrow(
        new RegExp(`127.0.0.1:${impala.port}.*"transport"`, 's'),
      ),
    );
    await Promise.all(wrong);
    const port = await freePort();
    await expect(tryConnection({ ...impala, port })).rejects.toThrow(`127.0.0.1:${port}: connect`);
  });
});
