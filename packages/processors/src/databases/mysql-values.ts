import { type Column, isNumericType } from '@headrace/flow';
import type { FieldPacket } from 'mysql2';
import type { Cell } from '../sql-engines/engine.ts';
import { isNested } from './column-types.ts';
import { MOMENT } from './mysql-moments.ts';

const UNSIGNED = 32;
const BINARY = 63;

/** By the protocol's number for a type. The rest are text or bytes. */
const INTEGERS: Record<number, [signed: string, unsigned: string]> = {
  1: ['TINYINT', 'SMALLINT'],
  2: ['SMALLINT', 'INTEGER'],
  3: ['INTEGER', 'BIGINT'],
  8: ['BIGINT', 'UBIGINT'],
  9: ['INTEGER', 'INTEGER'],
  13: ['SMALLINT', 'SMALLINT'],
};
const OTHERS: Record<number, string> = {
  4: 'FLOAT',
  5: 'DOUBLE',
  6: 'VARCHAR',
  7: 'TIMESTAMP',
  10: 'DATE',
  // A TIME may be negative, or hundreds of hours.
  11: 'VARCHAR',
  12: 'TIMESTAMP',
  245: 'JSON',
};
const TIMESTAMP = 7;
const DECIMAL = 246;

export function toColumn(field: FieldPacket, hasZone: boolean): Column {
  const { name, columnType = 0, columnLength = 0, decimals, characterSet } = field;
  const isUnsigned = (Number(field.flags) & UNSIGNED) !== 0;
  if (columnType === TIMESTAMP && hasZone) return { name, type: MOMENT };
  if (columnType === DECIMAL) {
    const digits = columnLength - Number(decimals > 0) - Number(!isUnsigned);
    // A sum is declared wider than any that DuckDB has. One that really is fails its cast.
    return { name, type: `DECIMAL(${Math.min(Math.max(digits, decimals, 1), 38)},${decimals})` };
  }
  const known = INTEGERS[columnType]?.[Number(isUnsigned)] ?? OTHERS[columnType];
  return { name, type: known ?? (characterSet === BINARY ? 'BLOB' : 'VARCHAR') };
}

export function toCell(cell: Buffer | null, column: Column | undefined, zoneSuffix = ''): Cell {
  if (cell === null) return null;
  if (column?.type === MOMENT) return `${cell}${zoneSuffix}`;
  return cell.toString(column?.type === 'BLOB' ? 'base64' : 'utf8');
}

/** DuckDB's SQL for the text of a MySQL literal. It is on one line, and holds under any `sql_mode`. */
export function asLiteral(value: string, type: string): string {
  return `coalesce(${spelled(value, type)}, 'NULL')`;
}

function spelled(value: string, type: string): string {
  if (type === 'BLOB') return `'X''' || hex(${value}) || ''''`;
  if (type === 'BOOLEAN') return `${value}::int::varchar`;
  if (type === 'FLOAT' || type === 'DOUBLE') {
    const advice = 'To keep it, write the column as text';
    const refusal = `error('MySQL cannot hold ' || ${value} || '. ${advice}')`;
    return `if(not isfinite(${value}), ${refusal}, ${value}::varchar)`;
  }
  if (isNumericType(type)) return `${value}::varchar`;
  const plain = type === 'TIMESTAMP WITH TIME ZONE' ? `(${value} at time zone 'UTC')` : value;
  const text = `${isNested(type) ? `to_json(${value})` : plain}::varchar`;
  return `if(regexp_matches(${text}, '[\\\\\\x00-\\x1f]'),
    '_utf8mb4 X''' || hex(${text}) || '''', '''' || replace(${text}, '''', '''''') || '''')`;
}
