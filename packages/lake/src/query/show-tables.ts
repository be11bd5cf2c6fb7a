import { quoteText } from '../duckdb/sql-text.ts';
import { listTables } from '../table/catalog.ts';

const SHOW_TABLES = /^\s*show\s+(all\s+)?tables[\s;]*$/i;

/** DuckDB knows only the tables that a query names, so `SHOW TABLES` becomes a list of them all. */
export function expandShowTables(sql: string, lakeDir: string): string {
  if (!SHOW_TABLES.test(sql)) return sql;
  const names = listTables(lakeDir).map(({ name }) => quoteText(name));
  return `select unnest([${names.join(', ')}]::varchar[]) as name`;
}
