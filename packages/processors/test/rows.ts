import { scanParquet } from '../../lake/src/duckdb/sql-text.ts';
import { querySql } from '../src/transform/query-sql.ts';
import { createRunner } from './runner.ts';

/** The shared runner, with ways to make rows from SQL and to read them back. */
export async function createRowsRunner() {
  const runner = await createRunner();
  return {
    ...runner,
    rowsOf: async (sql, options) => (await runner.run(querySql, { sql }, options)).outputs.out,
    read: async (data) => (await runner.lake.readRows(data, { limit: 1000 })).rows,
    /** The rows of Parquet files, in order of their values. */
    parquetRows: (paths) =>
      runner.lake.withSession(undefined, (it) => it.all(`from ${scanParquet(paths)} order by all`)),
    select: async (sql) => (await runner.lake.query(sql)).rows,
  };
}

export const typesOf = ({ columns }) => Object.fromEntries(columns.map((c) => [c.name, c.type]));
