import { formatOffset, type SqlValues } from '@headrace/flow';
import type { Dialect } from './engine.ts';
import { tokensOf } from './sql-text.ts';

export type Bound = 'start' | 'end';

/** Gives the SQL to put in a bound's place, if any. `other` is the word that it is compared with. */
type Replace = (bound: Bound, other: string) => string | undefined;

/** Rewrites `$start` and `$end` only where they are compared, so no column changes its type. */
export function replaceComparedBounds(sql: string, dialect: Dialect, replace: Replace): string {
  const tokens = [...tokensOf(sql, dialect)];
  const solid = tokens.filter(({ isBlank }) => !isBlank);
  const words = solid.map(({ text }) => text.toLowerCase());
  for (const [index, token] of solid.entries()) {
    const word = words[index];
    if (word !== '$start' && word !== '$end') continue;
    const other = comparedWith(words.slice(0, index).reverse(), words.slice(index + 1));
    if (other) token.text = replace(word.slice(1) as Bound, other) ?? token.text;
  }
  return tokens.map(({ text }) => text).join('');
}

/** Each list starts at the bound. Every character of an operator is a word. */
function comparedWith(before: string[], after: string[]): string | undefined {
  const isSign = (word = ''): boolean => word === '<' || word === '>';
  if (after[0] === ':' || after[0] === 'at') return undefined;
  if (isSign(before[0]) || before[0] === 'between') return before[1];
  if (before[0] === '=' && isSign(before[1])) return before[2];
  if (before[0] === 'and' && before[2] === 'between') return before[3];
  if (!isSign(after[0])) return undefined;
  let name = after[1] === '=' ? 2 : 1;
  while (after[name + 1] === '.') name += 2;
  return after[name];
}

/** Impala and Hive compare wall-clock times only. */
const INSTANT_TYPES: Partial<Record<Dialect, string>> = {
  postgres: 'TIMESTAMPTZ',
  spark: 'TIMESTAMP',
  trino: 'TIMESTAMP',
};

/**
 * At a change of the clocks, a wall-clock `$start` or `$end` may name two moments, or follow a time
 * that never was. This compares by the exact moment instead. DuckDB's SQL is spelled as Postgres's.
 */
export function pinBounds(sql: string, values: SqlValues, dialect: Dialect = 'postgres'): string {
  const type = INSTANT_TYPES[dialect];
  if (!type || (values.start?.offset ?? values.end?.offset) === undefined) return sql;
  return replaceComparedBounds(sql, dialect, (bound) => {
    const { value, offset } = values[bound] ?? {};
    return offset === undefined ? undefined : `${type} '${value}${formatOffset(offset)}'`;
  });
}
