import { quoteText } from '../duckdb/sql-text.ts';
import type { DeclaredColumn } from './declared.ts';
import { FILE_COLUMN, type Field, textOf } from './source.ts';

const INTEGER = /^(U?(TINYINT|SMALLINT|INTEGER|BIGINT)|DECIMAL\(\d+,0\))$/;
const NESTED = /^(JSON$|STRUCT|MAP)|\]$/;

/** SQL for `field` as the type of `column`. A value that does not fit stops the statement. */
export function castField(field: Field, column: DeclaredColumn): string {
  const { type } = column;
  if (field.kind !== 'json' && field.type === type) return field.value;
  const text = `${textOf(field)}::varchar`;
  if (type === 'VARCHAR') return text;
  const advice = /^(DATE|TIME)/.test(type)
    ? 'Give its spelling in the column\'s "formats".'
    : 'Correct the value, or declare another type.';
  const misfit = `error(concat(
    '"', ${FILE_COLUMN}, ${quoteText(`", column "${field.name}": "`)}, left(${text}, 80),
    ${quoteText(`" does not fit the type ${type}. ${advice}`)}))`;
  // The second part is worked out only for the rows that the first leaves null.
  return `coalesce(${tryCast(field, column)}, case when trim(${text}) <> '' then ${misfit} end)`;
}

/** As `castField`, for a type that was inferred from these very values. */
export function castInferred(field: Field, type: string): string {
  // Every member is known to fit, and a strict cast would refuse an object that lacks one.
  if (field.kind === 'json' && NESTED.test(type)) return `try_cast(${field.value} as ${type})`;
  return castField(field, { name: field.name, type });
}

/** Null for whatever a plain cast would refuse, round or guess at. */
function tryCast(field: Field, { type, formats = [] }: DeclaredColumn): string {
  if (NESTED.test(type)) {
    // `try_cast` would turn a bad member into a null and keep the rest.
    return `case when ${textOf(field)} is not null then try(cast(${field.value} as ${type})) end`;
  }
  const value = textOf(field);
  const cast = `try_cast(${value} as ${type})`;
  if (INTEGER.test(type)) {
    if (INTEGER.test(field.type)) return cast;
    return `case when try_cast(${value} as double) % 1 = 0 then ${cast} end`;
  }
  if (!/^(DATE|TIME)/.test(type)) return cast;
  const isText = field.kind !== 'typed' || field.type === 'VARCHAR';
  if (!isText && formats.length === 0) return cast;
  const text = `${value}::varchar`;
  const declared = formats.map((format) => `try_strptime(${text}, ${quoteText(format)})::${type}`);
  return `coalesce(${[...declared, isoCast(text, type)].join(', ')})`;
}

function isoCast(text: string, type: string): string {
  if (type === 'TIME') return `try_cast(${text} as time)`;
  // Without this test, DuckDB would read 01/02/03 as a day in the year 1.
  const startsWithYear = `regexp_matches(${text}, '^\\s*\\d{4}[-/]')`;
  // Text with an offset becomes UTC, where a plain cast would drop the offset.
  const hasOffset = `regexp_matches(${text}, ':\\d\\d(\\.\\d+)? ?[+-]\\d')`;
  const value =
    type === 'TIMESTAMP'
      ? `if(${hasOffset}, try_cast(${text} as timestamptz)::timestamp, try_cast(${text} as timestamp))`
      : `try_cast(${text} as ${type})`;
  return `case when ${startsWithYear} then ${value} end`;
}
