import { type Column, PermanentError } from '@headrace/flow';
import { membersOf, splitTypeList } from '@headrace/lake';
import type { Dialect } from '../engine.ts';
import { quoteIdentifier } from '../sql-text.ts';

/** From DuckDB's names to Hive's. A type that is not here, no engine can read from Parquet. */
const SCALARS: Record<string, string> = {
  BOOLEAN: 'BOOLEAN',
  TINYINT: 'TINYINT',
  SMALLINT: 'SMALLINT',
  INTEGER: 'INT',
  BIGINT: 'BIGINT',
  UTINYINT: 'SMALLINT',
  USMALLINT: 'INT',
  FLOAT: 'FLOAT',
  DOUBLE: 'DOUBLE',
  VARCHAR: 'STRING',
  JSON: 'STRING',
  BLOB: 'BINARY',
  DATE: 'DATE',
  TIMESTAMP: 'TIMESTAMP',
  TIMESTAMP_NS: 'TIMESTAMP',
  'TIMESTAMP WITH TIME ZONE': 'TIMESTAMP',
};

const OWN_NAMES: Partial<Record<Dialect, Record<string, string | undefined>>> = {
  // Spark would shift a plain TIMESTAMP into the session's zone, and cannot read nanoseconds.
  spark: { TIMESTAMP: 'TIMESTAMP_NTZ', TIMESTAMP_NS: undefined },
  trino: {
    INTEGER: 'INTEGER',
    USMALLINT: 'INTEGER',
    FLOAT: 'REAL',
    VARCHAR: 'VARCHAR',
    JSON: 'VARCHAR',
    BLOB: 'VARBINARY',
  },
};

export function engineType(column: Column, dialect: Dialect): string {
  const isTrino = dialect === 'trino';
  const nested = (kind: string, parts: string[]): string =>
    isTrino ? `${kind}(${parts.join(', ')})` : `${kind}<${parts.join(', ')}>`;

  const field = ({ name, type }: Column): string =>
    `${quoteIdentifier(name, dialect)}${isTrino ? '' : ':'} ${convert(type)}`;

  function convert(type: string): string {
    if (type.endsWith('[]')) return nested('ARRAY', [convert(type.slice(0, -2))]);
    const [, kind, inner = ''] = /^(\w+)\((.*)\)$/s.exec(type) ?? [];
    if (kind === 'DECIMAL') return type;
    if (kind === 'MAP') return nested('MAP', splitTypeList(inner).map(convert));
    const members = membersOf(type);
    if (members) return nested(isTrino ? 'ROW' : 'STRUCT', members.map(field));
    const name = { ...SCALARS, ...OWN_NAMES[dialect] }[type];
    if (name) return name;
    const problem = `column "${column.name}" holds ${type}, which ${dialect} cannot read`;
    throw new PermanentError(`${problem}. Cast it to text before the files are written`);
  }

  return convert(column.type);
}

const WIDENINGS = [
  ['tinyint', 'smallint', 'int', 'bigint'],
  ['float', 'double'],
];
const ALIASES: Record<string, string> = {
  integer: 'int',
  real: 'float',
  varchar: 'string',
  char: 'string',
  timestamp_ntz: 'timestamp',
};

/** Whether a table's column can read files' values. Nested types are compared by kind alone. */
export function canRead(declared: string, stored: string, dialect: Dialect): boolean {
  const [table = '', file = ''] = [declared, stored].map((type) => {
    const text = type.toLowerCase().replaceAll(' ', '');
    const kind = text.replace(/[(<].*/, '');
    return kind === 'decimal' ? text : (ALIASES[kind] ?? kind);
  });
  const isWider = (order: string[]): boolean =>
    order.includes(file) && order.indexOf(table) > order.indexOf(file);
  // Before version 4, Spark widens nothing as it reads.
  return table === file || (dialect !== 'spark' && WIDENINGS.some(isWider));
}
