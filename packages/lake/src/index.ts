export { MissingTableError, SqlError } from './duckdb/errors.ts';
export { writeRows } from './duckdb/parquet.ts';
export type { Session } from './duckdb/session.ts';
export { findColumn, nameList, quoteName, quoteText, scanRows } from './duckdb/sql-text.ts';
export * from './lake.ts';
export { noColumnMessage } from './query/explain.ts';
export * from './query/prepare.ts';
export type { Table } from './table/catalog.ts';
export { isTableName, TABLE_NAME_RULE } from './table/layout.ts';
