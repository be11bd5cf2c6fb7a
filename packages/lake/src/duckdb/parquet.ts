import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Column, RowsData, SqlValues } from '@headrace/flow';
import type { Session } from './session.ts';
import { quoteName, quoteText } from './sql-text.ts';

/** What Spark and Impala read with no help. */
export const PARQUET_OPTIONS = 'format parquet, compression snappy, parquet_version v1';

const ROW_GROUP_BYTES = 32 * 2 ** 20;
/** Few sizes, as a group that is as long as the one that was read need not be copied again. */
const ROW_GROUP_SIZES = [122_880, 65_536, 32_768];
const FEWEST_ROWS = 16_384;

/**
 * DuckDB gathers each row group uncompressed, for every open file, and counts only its rows. So wide
 * rows get fewer to a group, which halves the memory that a wide table takes to write.
 */
export function parquetOptions(columns: Column[]): string {
  const width = columns.reduce(
    (sum, { type }) => sum + (/VARCHAR|BLOB|JSON|\]|^MAP/.test(type) ? 64 : 8),
    0,
  );
  const rows = ROW_GROUP_SIZES.find((size) => size * width <= ROW_GROUP_BYTES) ?? FEWEST_ROWS;
  return `${PARQUET_OPTIONS}, row_group_size ${rows}`;
}

/** Types that Parquet lacks. Left alone, a `sum` of integers would be stored as a DOUBLE. */
const STORED_AS: [RegExp, string][] = [
  [/\bENUM\((?:'(?:[^']|'')*'(?:, )?)*\)/g, 'VARCHAR'],
  [/\b(?:U?HUGEINT|BIGNUM)(?=[,)[]|$)/g, 'DECIMAL(38,0)'],
  [/\bTIMESTAMP_M?S(?=[,)[]|$)/g, 'TIMESTAMP'],
  [/"NULL"(?=[,)[]|$)/g, 'INTEGER'],
  [/\[\d+\](?=[,)[]|$)/g, '[]'],
];

/** The columns as they come back from a Parquet file. */
export function storedColumns(columns: Column[]): Column[] {
  return columns.map(({ name, type }) => ({
    name,
    type: STORED_AS.reduce((text, [pattern, stored]) => text.replace(pattern, stored), type),
  }));
}

export function castList(columns: Column[]): string {
  return columns
    .map(({ name, type }) => `${quoteName(name)}::${type} as ${quoteName(name)}`)
    .join();
}

/** Writes the result of `sql` to one Parquet file, ready to travel along an edge. */
export async function writeRows(
  session: Session,
  sql: string,
  path: string,
  values: SqlValues = {},
): Promise<RowsData> {
  const columns = storedColumns(await session.describe(`from (${sql})`, values));
  const rows = await session.run(
    `copy (select ${castList(columns)} from (${sql}))
    to ${quoteText(path)} (${parquetOptions(columns)})`,
    values,
  );
  const { size } = await stat(path);
  return { kind: 'rows', files: [{ path, name: basename(path), bytes: size }], columns, rows };
}
