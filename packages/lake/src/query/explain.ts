import { type Column, didYouMean } from '@headrace/flow';
import { DuckDbError, SqlError } from '../duckdb/errors.ts';
import { findColumn } from '../duckdb/sql-text.ts';
import { offsetOfByte } from './parse.ts';

/** Something that a statement reads. */
export interface Relation {
  /** Such as `input "readings"`. */
  label: string;
  columns: Column[];
}

const NO_COLUMN =
  /(?:Referenced column|does not have a column named|^Column) "?([^"\n]+?)"?(?: not found| was not found| does not exist| in \w+ list not found|$)/m;

export function noColumnMessage(name: string, relations: Relation[]): string {
  const names = relations.flatMap(({ columns }) => columns.map((column) => column.name));
  const place = relations.map(({ label }) => label).join(' or ');
  const hint = didYouMean(name, names) || (names.length ? ` There are: ${names.join(', ')}.` : '');
  return `no column "${name}"${place && ` in ${place}`}.${hint}`;
}

/**
 * Turns DuckDB's error about the user's `sql` into one for the user. `start` is the number of
 * bytes that came before `sql` in the statement that ran, if that is known.
 */
export function explain(
  error: unknown,
  sql: string,
  relations: Relation[],
  start?: number,
): unknown {
  if (!(error instanceof DuckDbError) || error.isTransient) return error;
  const offset = offsetOfByte(sql, (error.position ?? Number.NaN) - (start ?? Number.NaN));
  const name = error.kind === 'Binder' ? NO_COLUMN.exec(error.message)?.[1] : undefined;
  // If an input does have the column, a subquery dropped it, and DuckDB's own words say more.
  if (name && !relations.some(({ columns }) => findColumn(columns, name))) {
    return new SqlError(noColumnMessage(name, relations), offset);
  }
  return new SqlError(error.message.trim().replace(/\s*\n\s*/g, ' '), offset);
}
