import type { Column, RowsData } from '@headrace/flow';

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function nameList(names: string[]): string {
  return names.map(quoteName).join(', ');
}

/** DuckDB takes every path for a pattern, so `a[1].csv` would otherwise read `a1.csv`. */
export function pathList(paths: string[]): string {
  return `[${paths.map((path) => quoteText(path.replace(/[*?[]/g, '[$&]'))).join(', ')}]`;
}

/** Reads files as they are: a folder named `a=b` somewhere above them adds no column. */
export function scanParquet(paths: string[]): string {
  return `read_parquet(${pathList(paths)}, hive_partitioning = false)`;
}

/** A relation with `columns` and no rows. */
export function scanNothing(columns: Column[]): string {
  const nulls = columns.map(({ name, type }) => `null::${type} as ${quoteName(name)}`);
  // A relation needs a column, even for a reply of `[]` whose columns nobody declared.
  return `(select ${nulls.join(', ') || 'null as "(no columns)"'} limit 0)`;
}

export function scanRows({ files, columns }: Pick<RowsData, 'files' | 'columns'>): string {
  if (files.length === 0) return scanNothing(columns);
  // By name, since a user's own Parquet file may hold the columns in another order.
  const names = nameList(columns.map(({ name }) => name));
  return `(select ${names} from ${scanParquet(files.map((file) => file.path))})`;
}

/** Finds a column as SQL does, whatever the letter case. */
export function findColumn<T extends { name: string }>(columns: T[], name: string): T | undefined {
  return columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
}
