import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { openLake } from '@headrace/lake';
import { describe, expect, it, onTestFinished } from 'vitest';
import { putTable } from '../../src/put/put-table.ts';
import { createRowsRunner } from '../rows.ts';

async function setUp(defaults) {
  const runner = await createRowsRunner();
  const dir = join(runner.dataDir, 'lake/shop/sales');
  const putSql = async (sql, settings, options) => {
    const inputs = { rows: await runner.rowsOf(sql) };
    const all = { table: 'shop.sales', partitionBy: ['p'], ...defaults, ...settings };
    return runner.run(putTable, all, { inputs, ...options });
  };
  return {
    ...runner,
    dir,
    putSql,
    put: (values, ...rest) => putSql(`from (values ${values}) t(p, id, n)`, ...rest),
    putNothing: (...rest) => putSql("select 'a' as p, 1 as id, 1 as n limit 0", ...rest),
    stored: async () => (await runner.select('from shop.sales order by all')).map(String),
    raw: (sql) => runner.lake.withSession(undefined, (session) => session.all(sql)),
  };
}

describe('modes', () => {
  it('replace swaps the whole table, and may reshape it', async () => {
    const { put, putSql, putNothing, stored, dir } = await setUp({ mode: 'replace' });
    await put("('a', 1, 1), ('b', 2, 2)");
    await put("('b', 3, 3)");
    expect(await stored()).toEqual(['b,3,3']);
    await putSql("select 'x' as other", { partitionBy: [] });
    expect(await stored()).toEqual(['x']);
    expect(readdirSync(dir).sort()).toEqual([
      expect.stringMatching(/parquet$/),
      '_history',
      '_table.json',
    ]);
    await putNothing();
    expect(await stored()).toEqual([]);
  });

  it('replace-partitions keeps the others', async () => {
    const { put, putNothing, stored } = await setUp({ mode: 'replace-partitions' });
    await put("('a', 1, 1), ('b', 2, 2), ('b', 3, 3)");
    await put("('b', 4, 4)");
    await putNothing();
    expect(await stored()).toEqual(['a,1,1', 'b,4,4']);
  });

  it('upsert follows a key into another partition', async () => {
    const { put, stored } = await setUp({ mode: 'upsert', keys: ['ID'] });
    await put("('a', 1, 1), ('b', 2, 2), ('b', 3, 3)");
    await put("('c', 1, 9), ('b', 2, 9)");
    expect(await stored()).toEqual(['b,2,9', 'b,3,3', 'c,1,9']);
  });

  it.each([[['p']], [[]]])(
    'upsert keeps the latest row, partitioned by %j',
    async (partitionBy) => {
      const { put, stored } = await setUp({
        mode: 'upsert',
        keys: ['id'],
        latestBy: 'n',
        partitionBy,
      });
      await put("('a', 1, 5), ('b', 1, 4), ('a', 2, null), ('a', 3, 1)");
      await put("('c', 1, 3), ('c', 2, 1), ('c', 3, null)");
      expect(await stored()).toEqual(['a,1,5', 'a,3,1', 'c,2,1']);
    },
  );

  it.each([[['p']], [['p', 'id']]])('upsert by a partition column, of %j', async (partitionBy) => {
    const { put, stored } = await setUp({ mode: 'upsert', keys: ['p'], partitionBy });
    await put("('a', 1, 1), ('b', 2, 2), ('c', 3, 3)");
    await put("('a', 8, 8), ('b', 9, 9)");
    expect(await stored()).toEqual(['a,8,8', 'b,9,9', 'c,3,3']);
  });

  it('upsert refuses duplicate and null keys', async () => {
    const { put, lake } = await setUp({ mode: 'upsert', keys: ['id'] });
    await expect(put("('a', 1, 1), ('b', 1, 2)")).rejects.toThrow('have the same key (id = 1)');
    await expect(put("('a', null, 1)")).rejects.toThrow('null key (id = null)');
    expect(await lake.tables()).toEqual([]);
  });

  it('replace-period replaces what the same period added, wherever it went', async () => {
    const { put, putNothing, stored } = await setUp({ mode: 'replace-period' });
    await put("('a', 0, 0)", { mode: 'replace' });
    await put("('a', 1, 1), ('b', 1, 1)", {}, { date: '2024-01-01' });
    await put("('a', 2, 2), ('a', 2, 2)", {}, { date: '2024-01-02' });
    await put("('c', 1, 9)", {}, { date: '2024-01-01' });
    expect(await stored()).toEqual(['a,0,0', 'a,2,2', 'a,2,2', 'c,1,9']);
    await putNothing({}, { date: '2024-01-02' });
    expect(await stored()).toEqual(['a,0,0', 'c,1,9']);
  });

  it('replace-period finds its rows in a file of many row groups', async () => {
    const { putSql, select } = await setUp({ mode: 'replace-period', partitionBy: [] });
    for (const day of [1, 2, 3, 2, 1]) {
      await putSql(
        `select ${day} as day, range from range(150000)`,
        {},
        { date: `2024-01-0${day}` },
      );
    }
    const counts = 'select count(*), count(distinct range) from shop.sales group by day';
    expect(await select(counts)).toEqual(Array(3).fill([150_000, 150_000]));
  });

  it('loses nothing when runs write one partition at once', async () => {
    const { put, stored } = await setUp({ mode: 'upsert', keys: ['p', 'id'] });
    await Promise.all([1, 2, 3].map((id) => put(`('a', ${id}, 0)`)));
    expect(await stored()).toEqual(['a,1,0', 'a,2,0', 'a,3,0']);
  });
});

describe('columns', () => {
  it('adds a new one last, in every file, keeping who wrote each', async () => {
    const { put, putSql, stored, raw, dir } = await setUp({ mode: 'replace-partitions' });
    await put("('a', 1, 1)", {}, { task: { run: 'first' } });
    await putSql("select true as ok, 2::bigint as id, 'b' as p", {}, { task: { run: 'second' } });
    expect(await stored()).toEqual(['a,1,1,', 'b,2,,true']);
    const files = `'${dir}/**/*.parquet'`;
    expect(await raw(`from read_parquet(${files}, hive_partitioning = false)`)).toEqual([
      { id: 1, n: 1, ok: null },
      { id: 2, n: null, ok: true },
    ]);
    expect(
      await raw(`select decode(value) ->> 'run' as run from parquet_kv_metadata(${files})`),
    ).toEqual([{ run: 'first' }, { run: 'second' }]);
  });

  it.each([
    ["('a', 1, '7')", {}, 'the VARCHAR value "7" does not fit'],
    ["('a', 1, 2)", { partitionBy: ['id'] }, 'is partitioned by [p], not [id]'],
    ["('a', 1, 2)", { partitionBy: ['pp'] }, 'no column "pp" in the input. Did you mean "p"?'],
    ["('', 1, 2)", {}, 'holds empty text'],
    ["(repeat('x', 300), 1, 2)", {}, 'too long'],
    ["('a', 1, 2)", { table: '../up.sales' }, 'must be schema.table'],
  ])('refuses %s with %j, and changes nothing', async (values, settings, message) => {
    const { put, stored } = await setUp({ mode: 'replace-partitions' });
    await put("('a', 1, 1)");
    await expect(put(values, settings)).rejects.toThrow(message);
    expect(await stored()).toEqual(['a,1,1']);
  });
});

it.each([
  "['../..', 'a/b', 'a=b', 'é 😀', '100%', '%41', 'a+b', '*', 'it''s', '007', 'NULL', null, '.']",
  "['__HIVE_DEFAULT_PARTITION__', 'a\\b', e'a\\nb']",
  "[date '2021-03-14', null]",
  "[timestamp '2021-03-14 02:30:00.5', timestamp '2021-03-14']",
  '[-1, 9007199254740993]',
  '[true, false]',
])('gives back the partition values %s', async (list) => {
  const { putSql, select, dir } = await setUp({ mode: 'upsert', keys: ['id'] });
  const sql = `select unnest(${list}) as p, generate_subscripts(${list}, 1) as id`;
  await putSql(sql);
  await putSql(sql);
  const expected = await select(sql);
  expect(await select('from shop.sales order by id')).toEqual(expected);
  expect(readdirSync(dir).filter((name) => name.startsWith('p='))).toHaveLength(expected.length);
});

it('wide rows for many partitions are written in less memory than they take', async () => {
  const runner = await createRowsRunner();
  const lake = await openLake(runner.dataDir, { memoryLimit: '250MB' });
  onTestFinished(() => lake.close());
  const rows = await runner.rowsOf(`select range % 200 as part, range as n,
    repeat(range::varchar, 20) as a, repeat(range::varchar, 21) as b, repeat(range::varchar, 22) as c,
    '' as d, '' as e, '' as f, '' as g, '' as h from range(200000)`);
  await runner.run(
    putTable,
    { table: 'a.wide', mode: 'replace', partitionBy: ['part'] },
    { inputs: { rows }, lake },
  );
  const check = 'select count(distinct n), count_if(part = n % 200) from a.wide';
  expect(await runner.select(check)).toEqual([[200_000, 200_000]]);
});

it.each(['n', 'file_row_number'])(
  'latestBy sees over several files, with a column "%s"',
  async (name) => {
    const runner = await createRowsRunner();
    const part = (values) => runner.rowsOf(`from (values ${values}) t(id, ${name})`);
    const [one, other] = [
      await part('(1, 5), (2, 5), (2, 5)'),
      await part('(3, 5), (1, 7), (2, null)'),
    ];
    const rows = { ...one, files: [...one.files, ...other.files], rows: 6 };
    const settings = { table: 'a.b', mode: 'upsert', keys: ['id'], latestBy: name };
    await runner.run(putTable, settings, { inputs: { rows } });
    expect(await runner.select('from a.b order by all')).toEqual([
      [1, 7],
      [2, 5],
      [3, 5],
    ]);
  },
);
