import { type Column, type Path, PermanentError, SettingError } from '@headrace/flow';
import type { Session } from '../duckdb/session.ts';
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
const NUMBER = /^(U?(TINYINT|SMALLINT|INTEGER|BIGINT)|FLOAT|DOUBLE|DECIMAL\(\d+,\d+\))$/;
const WALL_CLOCK = /^(DATE|TIMESTAMP)$/;
const OTHER_PARTITION_TYPE = /^(VARCHAR|BOOLEAN|DATE|TIMESTAMP|DECIMAL\(\d+,0\))$/;

/** The column called `name`, or an error that points at the setting which names it. */
export function requireColumn(columns: Column[], name: string, path: Path, label: string): Column {
  const column = findColumn(columns, name);
  if (!column) throw new SettingError(path, noColumnMessage(name, [{ label, columns }]));
  return column;
}

/** The table's columns and partition keys once rows with the columns `incoming` are written. */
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
        `[${partitionBy.join(', ')}]. Use the same columns, or rebuild it with mode "replace".`,
    );
  }
  return { columns, partitionBy };
}

function inMicroseconds({ name, type }: Column): Column {
  return { name, type: type.replace(/\bTIMESTAMP_NS(?=[,)[]|$)/g, 'TIMESTAMP') };
}

function partitionKey({ name, type }: Column, path: Path): string {
  if (!/^\p{L}[\p{L}\d_]*$/u.test(name)) {
    throw new SettingError(
      path,
      `"${name}" cannot name a folder. Rename the column to letters, digits and underscores.`,
    );
  }
  if (!INTEGER.test(type) && !OTHER_PARTITION_TYPE.test(type)) {
    throw new SettingError(
      path,
      `cannot partition by "${name}", a ${type}. Cast it to an integer, text, date or timestamp.`,
    );
  }
  return name;
}

/** The rows of `scan`, whose columns are `from`, as the columns `to`. Those it lacks are null. */
export function conform(scan: string, from: Column[], to: Column[]): string {
  const list = to.map(({ name, type }) => {
    const value = findColumn(from, name) ? quoteName(name) : 'null';
    return `${value}::${type} as ${quoteName(name)}`;
  });
  return `(select ${list.join(', ')} from ${scan})`;
}

function isSameKind(a: string, b: string): boolean {
  return [NUMBER, WALL_CLOCK].some((kind) => kind.test(a) && kind.test(b));
}

/** Throws for a column of which no value but null could be written to the table. */
export function assertTypesFit(
  incoming: Column[],
  table: { name: string; columns: Column[] },
): void {
  for (const { name, type } of incoming.map(inMicroseconds)) {
    const wanted = findColumn(table.columns, name)?.type ?? type;
    // A bare NULL in SQL has the type INTEGER, and fits anywhere.
    if (wanted === type || type === 'INTEGER' || isSameKind(type, wanted)) continue;
    throw new SettingError(
      ['table'],
      `column "${name}" of table "${table.name}" is ${wanted}, and the input's ${type} does ` +
        'not fit. Cast it, or rebuild the table with mode "replace".',
    );
  }
}

/** Throws unless every value survives the change to its column's type in the table. */
export async function assertValuesFit(
  session: Session,
  scan: string,
  incoming: Column[],
  table: { name: string; columns: Column[] },
): Promise<void> {
  for (const { name, type } of incoming.map(inMicroseconds)) {
    const wanted = findColumn(table.columns, name)?.type ?? type;
    if (wanted === type) continue;
    const column = quoteName(name);
    const survives = isSameKind(type, wanted)
      ? `try_cast(try_cast(${column} as ${wanted}) as ${type}) is not distinct from ${column}`
      : `${column} is null`;
    const [misfit] = await session.all<{ value: string }>(
      `select left(${column}::varchar, 80) as value from ${scan} where not (${survives}) limit 1`,
    );
    if (misfit) {
      throw new PermanentError(
        `column "${name}" of table "${table.name}" is ${wanted}, and the ${type} value ` +
          `"${misfit.value}" does not fit. Cast it, or rebuild the table with mode "replace".`,
      );
    }
  }
}
