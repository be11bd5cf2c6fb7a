import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { impalaDdl } from '../../src/cluster/impala-ddl.ts';
import { datasetOfRows } from '../../src/sql-engines/ddl/dataset.ts';
import { assertReadable, describeExisting } from '../../src/sql-engines/ddl/existing.ts';
import * as ddl from '../../src/sql-engines/ddl/statements.ts';

/** The grammars' modules import one another without extensions, which only a bundler resolves. */
function loadGrammars() {
  const contents = ['impala', 'trino', 'hive']
    .map((name) => `export * from 'dt-sql-parser/dist/parser/${name}/index.js';`)
    .join('');
  const stdin = { contents, resolveDir: import.meta.dirname };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'cjs', write: false }).outputFiles;
  const module = { exports: {} };
  new Function('module', 'require', text)(module, createRequire(import.meta.url));
  return module.exports;
}

const { ImpalaSQL, TrinoSQL, HiveSQL } = loadGrammars();
const columnsOf = (types) => Object.entries(types).map(([name, type]) => ({ name, type }));

/** Named by reserved words. */
const COLUMNS = columnsOf({
  date: 'DATE',
  timestamp: 'TIMESTAMP',
  location: 'VARCHAR',
  comment: 'DECIMAL(18,2)',
  range: 'INTEGER[]',
  data: 'STRUCT(a FLOAT, "end" MAP(VARCHAR, BIGINT))',
  time: 'BOOLEAN',
});

const tableIn = (dialect, partitions = columnsOf({ year: 'INTEGER', user: 'VARCHAR' })) => ({
  ...{ dialect, database: 'default', name: 'table', location: 'hdfs:///sales' },
  ...{ columns: COLUMNS, partitions },
});

describe.each([
  ['impala', ImpalaSQL],
  ['trino', TrinoSQL],
  ['hive', HiveSQL],
])('an independent %s grammar', (dialect, Grammar) => {
  // Impala's manual has STRUCT<name: type>, but this grammar of it leaves the colon out.
  const asParsed = (sql) => (dialect === 'impala' ? sql.replaceAll('`:', '`') : sql);
  const mistakesIn = (sql) => new Grammar().validate(asParsed(sql)).map((it) => it.message);

  test.each([undefined, []])('accepts every statement, with the partitions %j', (partitions) => {
    const table = tableIn(dialect, partitions);
    const statements = [
      ddl.createDatabase(table),
      ddl.createTable(table),
      ...ddl.addColumns(table, COLUMNS.slice(0, 2)),
      ...ddl.refresh(table),
      ...ddl.computeStatistics(table, true),
    ];
    expect(statements.flatMap(mistakesIn)).toEqual([]);
  });

  test('refuses them without their quotes', () => {
    const complaints = vi.spyOn(console, 'error').mockReturnValue();
    onTestFinished(() => complaints.mockRestore());
    expect(mistakesIn(ddl.createTable(tableIn(dialect)).replace(/[`"]/g, ''))).not.toEqual([]);
  });
});

describe("Impala's columns by position", () => {
  const declared = columnsOf({ low: 'int', high: 'bigint', note: 'string' });
  const check = (types, options = {}) => {
    const { layouts } = datasetOfRows(columnsOf(types), []);
    assertReadable(declared, layouts, { dialect: 'impala', matchByName: false, ...options });
  };
  const swapped = { high: 'INTEGER', low: 'INTEGER' };

  test('files may lack the last columns, and hold narrower integers', () => {
    expect(() => check({ LOW: 'INTEGER', high: 'INTEGER' })).not.toThrow();
    expect(() => check({ low: 'BIGINT' })).toThrow('"low" is BIGINT in the input, but int');
  });

  test('another order or a gap is refused, unless names are matched', () => {
    expect(() => check(swapped)).toThrow('would show "high" of the input as "low"');
    expect(() => check({ low: 'INTEGER', note: 'VARCHAR' })).toThrow('by position');
    expect(() => check(swapped, { matchByName: true })).not.toThrow();
    expect(() => check(swapped, { dialect: 'hive' })).not.toThrow();
  });
});

test("an Impala table's folder is compared without its host", async () => {
  const rowsFor = (sql) =>
    sql.includes('FORMATTED')
      ? [['Location:   ', 'hdfs://nn:8020/sales ', null]]
      : [['location', 'string', '']];
  const engine = { execute: async (sql) => ({ batches: [rowsFor(sql)] }) };
  const table = tableIn('impala', []);
  expect(await describeExisting(engine, table)).toEqual(columnsOf({ location: 'string' }));
  await expect(describeExisting(engine, { ...table, location: '/other' })).rejects.toThrow(
    'reads hdfs://nn:8020/sales, not /other',
  );
});

describe('the statements shown before a run', () => {
  function shown(inputs, more = {}) {
    const settings = impalaDdl.settings.parse({ ...impalaDdl.example, ...more });
    const peek = (name, key) => (key === 'type' ? name : undefined);
    return impalaDdl.statements({ settings, inputs }, peek);
  }

  test("are those for the input's columns", () => {
    const columns = columnsOf({ day: 'DATE', amount: 'BIGINT' });
    expect(shown([{ columns }], { partitionBy: ['day'], statistics: true })).toEqual([
      'CREATE DATABASE IF NOT EXISTS `shop`',
      'CREATE EXTERNAL TABLE IF NOT EXISTS `shop`.`sales` (\n  `amount` BIGINT\n)\n' +
        "PARTITIONED BY (`day` DATE)\nSTORED AS PARQUET\nLOCATION 'hdfs:///shop/sales'",
      'ALTER TABLE `shop`.`sales` RECOVER PARTITIONS',
      'REFRESH `shop`.`sales`',
      'COMPUTE STATS `shop`.`sales`',
    ]);
  });

  test('say what only a run can know, and what no engine can read', () => {
    expect(shown([])[1]).toContain("/* the columns in the files' footers */");
    expect(() => shown([{ columns: columnsOf({ id: 'UUID' }) }])).toThrow('"id" holds UUID');
  });
});
