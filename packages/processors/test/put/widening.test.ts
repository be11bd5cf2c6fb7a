import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { putTable } from '../../src/put/put-table.ts';
import { convertToParquet } from '../../src/transform/convert-to-parquet.ts';
import { createRowsRunner, typesOf } from '../rows.ts';

const MODES = {
  append: { mode: 'append', partitionBy: ['day'] },
  'append, with no partitions': { mode: 'append' },
  'replace-period': { mode: 'replace-period', partitionBy: ['day'] },
  'replace-partitions': { mode: 'replace-partitions', partitionBy: ['day'] },
  upsert: { mode: 'upsert', keys: ['day'] },
  'upsert, by the latest': { mode: 'upsert', keys: ['day'], latestBy: 'day', partitionBy: ['day'] },
};

async function setUp(mode = MODES.append) {
  const runner = await createRowsRunner();
  const settings = { table: 'shop.sales', ...mode };
  const put = (day, rows) =>
    runner.run(putTable, settings, {
      inputs: { rows },
      date: `2024-03-0${day}`,
      task: { run: `run-${day}` },
    });
  const raw = (sql) => runner.lake.withSession(undefined, (session) => session.all(sql));
  const files = `'${join(runner.dataDir, 'lake/shop/sales')}/**/*.parquet'`;
  return {
    ...runner,
    settings,
    raw,
    files,
    /** One record for the day, whose `n` is this JSON. */
    async load(day, json) {
      const file = await runner.files({ [`${day}.json`]: `{"day": ${day}, "n": ${json}}` });
      const { outputs } = await runner.run(convertToParquet, {}, { inputs: { file } });
      return put(day, outputs.out);
    },
    select: async (day, n, key = day) =>
      put(day, await runner.rowsOf(`select ${key} as day, ${n} as n`)),
    types: async () => typesOf(await runner.lake.table('shop.sales')),
    /** As a reader gets them who takes the types from one file, and knows nothing of Headrace. */
    async values() {
      const [{ schemas }] = await raw(`
        select count(distinct fields) as schemas from (
          select list((name, type, converted_type, scale, precision)) as fields
          from parquet_schema(${files}) group by file_name)`);
      expect(schemas).toBe(1);
      const rows = await raw(`select to_json(n)::varchar as n from ${files} order by day`);
      return rows.map(({ n }) => n);
    },
  };
}

describe.each(Object.keys(MODES))('%s', (name) => {
  it('widens from nulls to integers to fractions, and takes the narrower ones after', async () => {
    const { load, types, values } = await setUp(MODES[name]);
    for (const [index, json] of ['null', '10', '10.5', '11', 'null'].entries()) {
      await load(index + 1, json);
    }
    expect([(await types()).n, await values()]).toEqual([
      'DOUBLE',
      [null, '10.0', '10.5', '11.0', null],
    ]);
  });

  it('adds a nested member to the stored rows', async () => {
    const { load, values } = await setUp(MODES[name]);
    await load(1, '[{"a": 1}, null]');
    await load(2, '[{"b": "x", "a": 1.5}]');
    expect(await values()).toEqual(['[{"a":1.0,"b":null},null]', '[{"a":1.5,"b":"x"}]']);
  });
});

it.each([
  ['{"a": 1}', '{"b": 2}', '{"a":1,"b":null}', '{"a":null,"b":2}'],
  ['{"a": 1, "b": 2}', '{"B": 3, "a": 4}', '{"a":1,"b":2}', '{"a":4,"b":3}'],
  ['{"a": {"x": 1}}', '{"a": {"y": 2}}', '{"a":{"x":1,"y":null}}', '{"a":{"x":null,"y":2}}'],
  ['{"a": null}', '{"a": {"x": [1]}}', '{"a":null}', '{"a":{"x":[1]}}'],
  ['{"a": {"x": [1]}}', '{"a": null}', '{"a":{"x":[1]}}', '{"a":null}'],
  ['{"a": 1}', '{"a": -1}', '{"a":1}', '{"a":-1}'],
  [
    '{"it\'s, (\\"a\\")": 1}',
    '{"it\'s, (\\"a\\")": 0.5}',
    '{"it\'s, (\\"a\\")":1.0}',
    '{"it\'s, (\\"a\\")":0.5}',
  ],
  ['[]', '[{"a": 1}]', '[]', '[{"a":1}]'],
  ['[{"a": 1}]', '[]', '[{"a":1}]', '[]'],
  ['{}', '{"a": 1}', '{"a":null}', '{"a":1}'],
  ['{"a": 1}', '{}', '{"a":1}', '{"a":null}'],
  ['[{"a": {}}]', '[{"a": {"x": 1}}]', '[{"a":{"x":null}}]', '[{"a":{"x":1}}]'],
  ['null', '{"a": 1}', null, '{"a":1}'],
  ['{"a": 1}', 'null', '{"a":1}', null],
  ['"2024-03-01"', '"2024-03-02 10:00"', '"2024-03-01 00:00:00"', '"2024-03-02 10:00:00"'],
])('keeps the JSON %s and then %s', async (first, second, ...expected) => {
  const { load, values } = await setUp();
  await load(1, first);
  await load(2, second);
  expect(await values()).toEqual(expected);
});

it.each([
  ['1', '3000000000', 'BIGINT'],
  ['-1', '18446744073709551615::ubigint', 'DECIMAL(38,0)'],
  ['123.5', '1.25', 'DECIMAL(5,2)'],
  ['0.5::float', '0.1::double', 'DOUBLE'],
  ['0.5::double', '9007199254740993::decimal(38,9)', 'DECIMAL(38,9)'],
  ['9007199254740993', '10.5::decimal(38,9)', 'DECIMAL(38,9)'],
  ['1', '2.0::double', 'INTEGER'],
])('holds %s and then %s as %s', async (first, second, type) => {
  const { select, types, raw, files } = await setUp();
  await select(1, first);
  await select(2, second);
  expect((await types()).n).toBe(type);
  expect(await raw(`select n = if(day = 1, ${first}, ${second}) as same from ${files}`)).toEqual([
    { same: true },
    { same: true },
  ]);
});

it.each([
  ['9007199254740993', '10.5', /"n" .* "9007199254740993" would change. Cast .* DECIMAL/],
  ['10.5', '9007199254740993', /"n" .* "9007199254740993" would change. Cast .* DECIMAL/],
  ['[{"a": 9007199254740993}]', '[{"a": 0.5}]', /"n\[\].a" .* would change/],
  ['10', '"ten"', /"n" .* "ten" does not fit. Give it another name/],
  ['"ten"', '10', /"n" .* "10" does not fit. Cast it to VARCHAR/],
  ['{"a": 1}', '[1]', /"n" .* does not fit. Give it another name/],
])('refuses the JSON %s and then %s, and changes nothing', async (first, second, message) => {
  const { load, types, values } = await setUp();
  await load(1, first);
  const before = [await types(), await values()];
  await expect(load(2, second)).rejects.toThrow(message);
  expect([await types(), await values()]).toEqual(before);
});

it('a rewritten file still knows its loads, so a repeat takes out only its own', async () => {
  const { select, values } = await setUp(MODES['replace-period']);
  await select(1, '10', 1);
  await select(2, '20', 1);
  await select(3, '0.5::double', 3);
  await select(1, '11', 2);
  expect(await values()).toEqual(['20.0', '11.0', '0.5']);
});

it('widens a partition column only if its folders keep their names', async () => {
  const { select, types, values } = await setUp();
  await select(1, '1');
  await select(2, '2', '3000000000');
  await expect(select(3, '3', '1.5')).rejects.toThrow('Write these rows to another table');
  expect([(await types()).day, await values()]).toEqual(['BIGINT', ['1', '2']]);
});

it('before a run, refuses only the types that the stored values rule out', async () => {
  const { load, columns, settings, lake } = await setUp();
  const given = (type) => [
    { name: 'day', type: 'BIGINT' },
    { name: 'n', type },
  ];
  const { signal } = new AbortController();
  const planned = async (type) => {
    const inputs = [{ name: 'rows', columns: given(type) }];
    const context = { settings: putTable.settings.parse(settings), inputs, lake, signal };
    return typesOf((await putTable.changesTables(context))['shop.sales']).n;
  };
  await load(1, 'null');
  expect(await columns(putTable, settings, { rows: given('BOOLEAN') })).toEqual({});
  await load(2, '{"a": true}');
  expect(await planned('STRUCT(b DATE)')).toBe('STRUCT(a BOOLEAN, b DATE)');
  await expect(columns(putTable, settings, { rows: given('BOOLEAN') })).rejects.toThrow(
    "the input's BOOLEAN does not fit",
  );
});
