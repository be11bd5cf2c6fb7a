import { type Column, type Path, SettingError } from '@headrace/flow';
import { findColumn, quoteName } from '../duckdb/sql-text.ts';
import { noColumnMessage } from '../query/explain.ts';
import type { TableShape } from './layout.ts';

export const WRITE_MODES = [
  'append',
  'replace-period',
  'replace-partitions',
  'upsert',
  'replace',
] as const;

/** Where and how to write. The field names are PutTable's settings, which errors point at. */
export interface Target {
  table: string;
  mode: (typeof WRITE_MODES)[number];
  partitionBy: string[];
  keys: string[];
  latestBy?: string | undefined;
}

const INTEGER = /^U?(TINYINT|SMALLINT|INTEGER|BIGINT)$/;
const OTHER_PARTITION_TYPE = /^(VARCHAR|BOOLEAN|DATE|TIMESTAMP|DECIMAL\(\d+,0\))$/;

/** The column called `name`, or an error that points at the setting which names it. */
export function requireColumn(columns: Column[], name: string, path: Path, label: string): Column {
  const column = findColumn(columns, name);
  if (!column) throw new SettingError(path, noColumnMessage(name, [{ label, columns }]));
  return column;
}

/** The table's columns and partition keys once `incoming` are written, before any is widened. */
export function planShape(target: Target, incoming: Column[], existing?: TableShape): TableShape {
  const named = (name: string, ...path: Path): Column =>
    requireColumn(incoming, name, path, 'the input');
  for (const [index, key] of target.keys.entries()) named(key, 'keys', index);
  if (target.latestBy) named(target.latestBy, 'latestBy');

  const kept = target.mode === 'replace' ? undefined : existing;
  const added = incoming.filter(({ name }) => !findColumn(kept?.columns ?? [], name));
  const columns = [...(kept?.columns ?? []), ...added.map(inMicroseconds)];
  const partitionBy = target.partitionBy.map((key, index) => {
    const path = ['partitionBy', index];
    return partitionKey(requireColumn(columns, named(key, ...path).name, path, 'the table'), path);
  });
  if (new Set(partitionBy).size < partitionBy.length) {
    throw new SettingError(['partitionBy'], 'a partition column is listed twice');
  }
  if (partitionBy.length === columns.length) {
    throw new SettingError(['partitionBy'], 'at least one column must not be a partition column');
  }
  if (kept && kept.partitionBy.join() !== partitionBy.join()) {
    throw new SettingError(
      ['partitionBy'],
      `table "${target.table}" is partitioned by [${kept.partitionBy.join(', ')}], not ` +
        `[${partitionBy.join(', ')}]. Use the same columns, or write to another table.`,
    );
  }
  return { columns, partitionBy };
}

export function inMicroseconds({ name, type }: Column): Column {
  return { name, type: type.replace(/\bTIMESTAMP_NS(?=[,)[]|$)/g, 'TIMESTAMP') };
}

export function partitionKey({ name, type }: Column, path: Path): string {
  if (!/^\p{L}[\p{L}\d_]*$/u.test(name)) {
    throw new SettingError(
      path,
      `"${name}" cannot name a folder. Rename the column to letters, digits and underscores.`,
    );
  }
  if (!INTEGER.test(type) && !OTHER_PARTITION_TYPE.test(type)) {
    throw new SettingError(
      path,
      `cannot partition by "${name}", a ${type}. Add a column that has it as an integer, ` +
        'text, date or timestamp, and partition by that.',
    );
  }
  return name;
}

/** The rows of `scan`, whose columns are `from`, as the columns `to`. Those it lacks are null. */
export function conform(scan: string, from: Column[], to: Column[]): string {
  const list = to.map(({ name, type }) => {
    const source = findColumn(from, name);
    // A plain cast refuses JSON's `{}` for a struct, where this one makes each member null.
    const cast = /\bJSON\b/.test(source?.type ?? '') ? 'try_cast' : 'cast';
    return `${cast}(${source ? quoteName(name) : 'null'} as ${type}) as ${quoteName(name)}`;
  });
  return `(select ${list.join(', ')} from ${scan})`;
}
