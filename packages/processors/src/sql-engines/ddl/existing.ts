import { type Column, PermanentError } from '@headrace/flow';
import { findColumn } from '@headrace/lake';
import { allRows, type Dialect, type SqlEngine } from '../engine.ts';
import type { Layout } from './dataset.ts';
import { type ExternalTable, tableName } from './statements.ts';
import { canRead, engineType } from './types.ts';

/** The columns that the table reads from files, with the engine's type names. */
export async function describeExisting(engine: SqlEngine, table: ExternalTable): Promise<Column[]> {
  const name = tableName(table);
  const ask = async (statement: string): Promise<string[][]> =>
    (await allRows(engine, statement)).map((row) => row.map((it) => String(it ?? '').trim()));
  const rows = await ask(`DESCRIBE ${name}`).catch(async (error) => {
    // Impala does not know a table that Hive or Spark made until it is told to look.
    if (table.dialect !== 'impala' || !(error instanceof PermanentError)) throw error;
    await ask(`INVALIDATE METADATA ${name}`);
    return ask(`DESCRIBE ${name}`);
  });
  // Hive and Spark list the partition keys again, below a heading.
  const end = rows.findIndex(([first = '']) => first === '' || first.startsWith('# '));
  const columns = rows
    .slice(0, end < 0 ? undefined : end)
    .map(([name = '', type = '']) => ({ name, type }));

  const details = table.dialect === 'trino' ? 'SHOW CREATE TABLE' : 'DESCRIBE FORMATTED';
  assertSamePlace(table, await ask(`${details} ${name}`));
  const missing = table.partitions.find((key) => !findColumn(columns, key.name));
  if (missing) throw mismatch(table, `is not partitioned by "${missing.name}"`);
  return columns.filter((column) => !findColumn(table.partitions, column.name));
}

function mismatch({ database, name }: ExternalTable, problem: string): PermanentError {
  return new PermanentError(`the table ${database}.${name} ${problem}. Name another table`);
}

/** Hosts are not compared, as a server adds its own to an address that has none. */
function assertSamePlace(table: ExternalTable, details: string[][]): void {
  const found =
    details.findLast(([label = '']) => /^Location:?$/.test(label))?.[1] ??
    /external_location = '(.*)'/.exec(details[0]?.[0] ?? '')?.[1]?.replaceAll("''", "'");
  const pathOf = (uri: string): string =>
    uri
      .replace(/^\w+:(\/\/[^/]*)?/, '')
      .replace(/\/+$/, '')
      .replace(/(%[0-7][\da-f])+/gi, decodeURIComponent);
  if (found && pathOf(found) !== pathOf(table.location)) {
    throw mismatch(table, `reads ${found}, not ${table.location}`);
  }
}

/** Throws unless a table with `declared` columns would read these files' values as they are. */
export function assertReadable(
  declared: Column[],
  layouts: Layout[],
  { dialect, matchByName }: { dialect: Dialect; matchByName: boolean },
): void {
  for (const { source, columns } of layouts) {
    for (const [index, column] of columns.entries()) {
      const own = findColumn(declared, column.name);
      const type = engineType(column, dialect);
      if (own && !canRead(own.type, type, dialect)) {
        throw new PermanentError(
          `column "${column.name}" is ${type} in ${source}, but ${own.type} in the table. ` +
            `Change the table's column to ${type} if that is wider, or else name another table`,
        );
      }
      if (dialect !== 'impala' || matchByName || own === declared[index]) continue;
      throw new PermanentError(
        `Impala reads Parquet columns by position, and would show "${column.name}" of ${source} ` +
          `as "${declared[index]?.name}". Write the columns in the table's order, new ones last. ` +
          'Or set "matchByName", if every query has PARQUET_FALLBACK_SCHEMA_RESOLUTION=name',
      );
    }
  }
}
