import { type Column, PermanentError } from '@headrace/flow';

export const isNested = (type: string): boolean => /^(STRUCT|MAP)|\]$/.test(type);

const SERVERS = ['postgres', 'mysql', 'cassandra'] as const;
type Names = [postgres: string, mysql: string, cassandra: string];

const NAMES: [RegExp, Names][] = [
  [/^BOOLEAN$/, ['boolean', 'boolean', 'boolean']],
  [/^(U?TINYINT|SMALLINT)$/, ['smallint', 'smallint', 'smallint']],
  [/^(USMALLINT|INTEGER)$/, ['integer', 'int', 'int']],
  [/^(UINTEGER|BIGINT)$/, ['bigint', 'bigint', 'bigint']],
  [/^UBIGINT$/, ['numeric(20,0)', 'bigint unsigned', 'varint']],
  [/^FLOAT$/, ['real', 'float', 'float']],
  [/^DOUBLE$/, ['double precision', 'double', 'double']],
  [/^DECIMAL(\(.*\))$/, ['numeric$1', 'decimal$1', 'decimal']],
  [/^VARCHAR$/, ['text', 'longtext', 'text']],
  [/^BLOB$/, ['bytea', 'longblob', 'blob']],
  [/^UUID$/, ['uuid', 'char(36)', 'uuid']],
  [/^DATE$/, ['date', 'date', 'date']],
  [/^TIME$/, ['time', 'time(6)', 'time']],
  [/^TIMESTAMP(_NS)?$/, ['timestamp', 'datetime(6)', 'timestamp']],
  [/^TIMESTAMP WITH TIME ZONE$/, ['timestamptz', 'datetime(6)', 'timestamp']],
  [/^JSON$/, ['jsonb', 'json', 'text']],
];

/** The type that a column gets in a table that Headrace creates. Nested values become JSON. */
export function typeOn(server: (typeof SERVERS)[number], { name, type }: Column): string {
  const plain = isNested(type) ? 'JSON' : type;
  const [pattern, names] = NAMES.find(([it]) => it.test(plain)) ?? [];
  const found = pattern && plain.replace(pattern, names?.[SERVERS.indexOf(server)] ?? '');
  if (found) return found;
  throw new PermanentError(
    `column "${name}" holds ${type}, which ${server} lacks. Cast it to text`,
  );
}
