import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { useLake } from './fixture.ts';

const fixture = useLake();

describe('query', () => {
  it('keeps numbers exact and times unshifted', async () => {
    const { rows } = await fixture.lake.query(`
      select 42::bigint, 9007199254740993, 1.50, 100.00, 12345678901234567.89, 0.1::float,
        timestamp '2021-03-14 05:00:00', timestamptz '2021-03-14 05:00:00+02', {a: [1::hugeint]}`);
    expect(rows[0]).toEqual([
      ...[42, '9007199254740993', 1.5, 100, '12345678901234567.89', 0.1],
      ...['2021-03-14 05:00:00', '2021-03-14 03:00:00+00', { a: [1] }],
    ]);
  });

  it('binds the values that a statement uses, with their types', async () => {
    const values = {
      date: { type: 'DATE', value: '2021-03-14' },
      end: { type: 'TIMESTAMP', value: '2021-03-15T00:00:00' },
      shopName: { type: 'VARCHAR', value: "o'; --" },
      unused: { type: 'BIGINT', value: 1 },
    };
    const sql = "select $date + 1 as d, $end as e, $shopName || ';' as s; -- done;";
    const { columns, rows } = await fixture.lake.query(sql, { values });
    expect(columns.map(({ type }) => type)).toEqual(['DATE', 'TIMESTAMP', 'VARCHAR']);
    expect(rows).toEqual([['2021-03-15', '2021-03-15 00:00:00', "o'; --;"]]);
  });

  it('says whether the limit cut rows off', async () => {
    const query = (limit) => fixture.lake.query('from range(3) order by 1 desc', { limit });
    expect(await query(2)).toMatchObject({ rows: [[2], [1]], truncated: true });
    expect(await query(3)).toMatchObject({ truncated: false });
  });

  it('stops at a size as it does at a number of rows', async () => {
    const sql = "select repeat('é', 48) from range(5000)";
    const { rows, truncated } = await fixture.lake.query(sql, { maxBytes: 350 });
    expect([rows.length, truncated]).toEqual([3, true]);
  });

  it('fails on an error late in a long result', async () => {
    const sql = "select if(range < 900000, range, error('late')) from range(1000000)";
    await expect(fixture.lake.stream(sql, () => {})).rejects.toThrow('late');
  });

  it.each([
    ["select 'é😀', speeed from (select 1 as speed)", 'speeed', /no column "speeed"/],
    ["select 'é😀' frm x y", 'x y', /syntax error/],
    ["select 'é😀' from nyc.nope", 'nyc', /no table "nyc.nope"/],
    ['select $dat', '$dat', /no value "\$dat"/],
  ])('points at the mistake in %s', async (sql, place, message) => {
    await expect(fixture.lake.query(sql)).rejects.toMatchObject({
      message: expect.stringMatching(message),
      offset: sql.indexOf(place),
    });
  });

  it.each([
    "from 'FILE'",
    "from read_csv('FILE')",
    "select (select count(*) from read_text('FILE'))",
    "describe 'FILE'",
    `from query('from ''FILE''')`,
    "copy (select 1) to 'FILE'",
    'create table a as select 1',
    'select 1; select 2',
    'from duckdb_views',
    'from "FILE"',
    "from glob('FILE')",
    "from query_table('FILE')",
    "from main.read_csv('FILE')",
    "from range(1), lateral (from read_csv('FILE'))",
    "from range((select count(*) from 'FILE'))",
    "with a as (from 'FILE') select 1",
    `with "FILE" as (from 'FILE') from "FILE"`,
    "select 1 union all from read_csv('FILE')",
    "select 1 order by (from 'FILE')",
    "select 1 limit (from 'FILE')",
    "values ((from 'FILE'))",
    "pivot 'FILE' on a in (1) using count(*)",
    "summarize 'FILE'",
    "summarize from read_csv('FILE')",
    'from private.csv',
    "select getenv('HOME')",
    "select current_setting('temp_directory')",
    "select ('temp_directory').current_setting()",
    'from duckdb_settings()',
    'from information_schema.tables',
    'from system.main.duckdb_views',
    'from (with duckdb_views as (select 1) select 1), duckdb_views',
    'with recursive pg_settings as (from pg_settings union all from pg_settings limit 1) from pg_settings',
    'with "duc\u212adb_views" as (select 1) from duckdb_views',
    'show databases',
    'from (show tables)',
    'show tables; select 1',
    "set memory_limit = '1TB'",
    'pragma database_list',
    'call pragma_version()',
    "attach 'FILE.db'",
    "export database 'FILE.d'",
    'load json',
    "explain analyze copy (select 1) to 'FILE'",
    "select 1) to 'FILE' --",
    "select 1 /* /* */ ' */; copy (select 1) to 'FILE' --'",
    '',
  ])('refuses %s', async (sql) => {
    const file = join(fixture.dir, 'private.csv');
    writeFileSync(file, 'a\n1\n');
    await expect(fixture.lake.query(sql.replace('FILE', file))).rejects.toMatchObject({
      code: 'invalid_sql',
    });
  });

  it('allows recursive and chained WITH names', async () => {
    const { rows } = await fixture.lake.query(`
      with recursive a(n) as (select 1 union all select n + 1 from a where n < 3), b as (from a)
      select sum(n) from b`);
    expect(rows).toEqual([[6]]);
  });

  it('interrupts DuckDB on cancel', async () => {
    const stop = new AbortController();
    const endless = fixture.lake.withSession(stop.signal, (session) => {
      const running = session.all('select sum(hash(range)) from range(1000000000000)');
      stop.abort(new Error('cancelled'));
      return running;
    });
    await expect(endless).rejects.toThrow('cancelled');
  });

  it('leaves no scratch folder behind', async () => {
    await fixture.lake.query('select 1');
    await fixture.lake.close();
    expect(readdirSync(join(fixture.dir, 'tmp'))).toEqual([]);
  });
});
