import type { Column } from '@headrace/flow';
import { nameList, pathList, quoteText, scanNothing, scanParquet } from '../duckdb/sql-text.ts';
import type { TableShape } from './layout.ts';

export interface Snapshot {
  table: TableShape;
  /** Files that will not change, each below its partition's folders. */
  paths: string[];
}

/** A relation over the files, in which a filter on a partition column skips whole files. */
export function scanSnapshot(snapshot: Snapshot): string {
  const { table, paths } = snapshot;
  if (paths.length === 0) return scanNothing(table.columns);
  return `(select ${namesOf(table.columns)} from ${readFiles(snapshot)})`;
}

/** The columns that `scanNumbered` adds: a file's place in the list, and a row's in its file. */
export const FILE = { name: '_headrace_file', type: 'BIGINT' };
export const ROW = { name: '_headrace_row', type: 'BIGINT' };

export function scanNumbered({ table, paths }: Snapshot): string {
  const names = namesOf(table.columns);
  // A column of either name hides DuckDB's own, which threads can read side by side.
  if (!table.columns.some(({ name }) => /^file_(index|row_number)$/i.test(name))) {
    return `(select ${names}, file_index::bigint as ${FILE.name}, file_row_number as ${ROW.name}
      from ${readFiles({ table, paths })})`;
  }
  const each = paths.map(
    (path, index) => `select ${names}, ${index}::bigint as ${FILE.name},
      row_number() over () - 1 as ${ROW.name} from ${readFiles({ table, paths: [path] })}`,
  );
  return `(${each.join(' union all ')})`;
}

const namesOf = (columns: Column[]): string => nameList(columns.map(({ name }) => name));

function readFiles({ table, paths }: Snapshot): string {
  const types = table.columns
    .filter(({ name }) => table.partitionBy.includes(name))
    .map(({ name, type }) => `${quoteText(name)}: ${quoteText(type)}`);
  return types.length
    ? `read_parquet(${pathList(paths)}, hive_partitioning = true, hive_types = {${types.join()}})`
    : scanParquet(paths);
}
