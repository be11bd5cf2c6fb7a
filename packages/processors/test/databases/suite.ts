import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { freePort } from '../../../../test/support/ports.ts';
import { executeSql } from '../../src/cluster/execute-sql.ts';
import { queryDatabase } from '../../src/get/query-database.ts';
import { putDatabase } from '../../src/put/put-database.ts';
import { createRowsRunner } from '../rows.ts';
import { batchesInMemory } from '../runner.ts';

const AWKWARD = [
  "it's",
  'a\\',
  "\\'; drop table x; --",
  'two\nlines\r',
  '\\.',
  '',
  'NULL',
  '😀\u2028é',
  '$date ?',
];

/** What holds for Postgres and for MySQL alike. */
export function databaseSuite(connect, { sleep, running }) {
  async function setUp() {
    const runner = await createRowsRunner();
    const connections = { db: await connect() };
    const run = (processor, settings, options = {}) =>
      runner.run(processor, { connection: 'db', ...settings }, { connections, ...options });
    const rowsOf = async (...args) => runner.read((await run(...args)).outputs.out);
    return {
      ...runner,
      run,
      connections,
      table: `t_${randomUUID().slice(0, 8)}`,
      sql: (sql, options) => rowsOf(executeSql, { sql }, options),
      query: (settings, options) => rowsOf(queryDatabase, settings, options),
      put: async (sql, settings, options) =>
        run(putDatabase, settings, { inputs: { rows: await runner.rowsOf(sql) }, ...options }),
    };
  }

  test('values come back as they went in', async () => {
    const { table, put, query, select } = await setUp();
    const rows = `select 6193794772065480245 as id, 1234567890123456.789::decimal(30,3) as price,
      0.1::double + 0.2 as share, date '1969-12-31' as day, timestamp '2024-03-31 02:30:00.123456' as time,
      '\\x00\\xFF'::blob as bytes, null::int as nothing`;
    await put(rows, { table, keys: ['id'] });
    expect(await query({ sql: `select * from ${table};` })).toEqual(await select(rows));
  });

  test('text stays text, in a row and in a param', async () => {
    const { table, put, query } = await setUp();
    const literals = AWKWARD.map((text, index) => `(${index}, '${text.replaceAll("'", "''")}')`);
    await put(`from (values ${literals}, (99, null)) t(id, "odd ""name")`, { table, keys: ['id'] });
    const stored = await query({ sql: `select * from ${table} order by id` });
    expect(stored.map(([, text]) => text)).toEqual([...AWKWARD, null]);
    for (const value of AWKWARD) {
      const values = { text: { type: 'VARCHAR', value } };
      expect(await query({ sql: "select $text as a, '$text;' as b -- $no" }, { values })).toEqual([
        [value, '$text;'],
      ]);
    }
  });

  test('an upsert changes only its rows and columns, and a replace all rows', async () => {
    const { table, put, sql } = await setUp();
    const all = `select * from ${table} order by n`;
    await put("from (values ('a', 1, 'x'), ('A', 2, 'y')) t(id, n, note)", { table, keys: ['id'] });
    await put("from (values ('a', 3), ('b', 4)) t(id, n)", { table, keys: ['id'] });
    expect(await sql(all)).toEqual([
      ['A', 2, 'y'],
      ['a', 3, 'x'],
      ['b', 4, null],
    ]);
    await put("select 'z' as id, 9 as n", { table, mode: 'replace' });
    expect(await sql(all)).toEqual([['z', 9, null]]);
  });

  test('a load that fails at its last row, or loses its task, leaves the table as it was', async () => {
    const { table, put, sql } = await setUp();
    await sql(
      `create table ${table} (id int primary key, name varchar(8)); insert into ${table} values (-1, 'old')`,
    );
    const many = (last) =>
      `select range as id, if(range < 99999, 'new', '${last}') as name from range(100000)`;
    const settings = { table, mode: 'replace' };
    await expect(put(many('far too long'), settings)).rejects.toThrow(/too long/);
    const assertCurrent = () => Promise.reject(new Error('superseded'));
    await expect(put(many('new'), settings, { assertCurrent })).rejects.toThrow('superseded');
    expect(await sql(`select * from ${table}`)).toEqual([[-1, 'old']]);
    await put(many('new'), settings);
    expect(await sql(`select count(*), min(id) from ${table}`)).toEqual([[100_000, 0]]);
  });

  test('an upsert refuses repeated keys, and a table that would not notice them', async () => {
    const { table, put, sql } = await setUp();
    await sql(`create table ${table} (id int)`);
    const settings = { table, keys: ['id'] };
    await expect(put('select 1 as id from range(2)', settings)).rejects.toThrow(
      'same key (id = 1)',
    );
    await expect(put('select 1 as id', settings)).rejects.toThrow(/unique/);
  });

  test('an incremental query gives each row once, with 64-bit ids or times', async () => {
    const { table, put, run, query } = await setUp();
    const add = (n) =>
      put(
        `select 6193794772065480240 + ${n} as id, timestamp '2024-01-01' + to_microseconds(${n}) as moment`,
        { table, keys: ['id'] },
      );
    const readers = ['id', 'moment'].map((incremental) => [
      { sql: `select * from ${table} -- all`, incremental },
      { takeBatch: batchesInMemory() },
    ]);
    for (const n of [1, 2]) {
      await add(n);
      for (const reader of readers) {
        expect((await query(...reader)).map(([id]) => id)).toEqual([`619379477206548024${n}`]);
        expect((await run(queryDatabase, ...reader)).shortfall.kind).toBe('idle');
      }
    }
  });

  test('QueryDatabase cannot write, and names a wrong column, password or port', async () => {
    const { table, sql, query, connections } = await setUp();
    await sql(`create table ${table} (id int)`);
    await expect(query({ sql: `insert into ${table} values (1)` })).rejects.toThrow(/read.only/i);
    await expect(query({ sql: `drop table ${table}` })).rejects.toThrow(/read.only/i);
    await expect(query({ sql: `commit; drop table ${table}` })).rejects.toThrow('one query');
    await expect(query({ sql: `select * from ${table}`, incremental: 'idd' })).rejects.toThrow(
      'Did you mean "id"',
    );
    connections.db = { ...connections.db, password: 'wrong' };
    await expect(query({ sql: 'select 1' })).rejects.toThrow(/password/);
    connections.db = { ...connections.db, port: await freePort() };
    await expect(query({ sql: 'select 1' })).rejects.toThrow('that the server is up');
  });

  test('cancel stops the statement on the server', async () => {
    const { sql } = await setUp();
    const controller = new AbortController();
    const sleeping = sql(sleep, { signal: controller.signal }).catch((error) => error.message);
    await expect.poll(() => sql(running)).toEqual([[1]]);
    controller.abort(new Error('stop'));
    expect(await sleeping).toBe('stop');
    await expect.poll(() => sql(running)).toEqual([[0]]);
  });
}
