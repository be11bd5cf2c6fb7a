import { join } from 'node:path';
import { type Column, PermanentError } from '@headrace/flow';

export interface TableShape {
  /** In order, partition columns included. */
  columns: Column[];
  partitionBy: string[];
}

export const TABLE_NAME_RULE =
  'must be schema.table, each of lower-case letters, digits and underscores and starting with a ' +
  'letter; the schema cannot be main, memory, system, temp, information_schema or pg_catalog';

const RESERVED_SCHEMA = /^(main|memory|system|temp|information_schema|pg_catalog)\./;

export function isTableName(name: string): boolean {
  return /^[a-z][a-z0-9_]{0,127}\.[a-z][a-z0-9_]{0,127}$/.test(name) && !RESERVED_SCHEMA.test(name);
}

export function tableDir(lakeDir: string, name: string): string {
  if (!isTableName(name)) throw new PermanentError(`the table name "${name}" ${TABLE_NAME_RULE}`);
  return join(lakeDir, ...name.split('.'));
}

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

/** The folder below the table's for these values, such as `year=2021/month=3`. */
export function partitionPath(keys: string[], values: (string | null)[]): string {
  return keys.map((key, index) => partitionFolder(key, values[index] ?? null)).join('/');
}

function partitionFolder(key: string, value: string | null): string {
  if (value === null) return `${key}=${NULL_PARTITION}`;
  // Spark decodes each %XX as a character rather than as UTF-8, so only ASCII is escaped. Text
  // that readers take for a null has its first character escaped.
  const special = /[^\w.\-\x80-\uffff]|^n(?=ull$)|^_(?=_HIVE_DEFAULT_PARTITION__$)|\.$/gi;
  const escaped = value.replace(special, (character) => {
    return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  });
  return `${key}=${escaped}`;
}

// Beside its rows, a table's folder has only names that begin with `_` and do not end in
// `.parquet`. So other engines see the current rows and nothing else.

export const MANIFEST_FILE = '_table.json';

/** A Parquet file. It never changes, and no other file of its table ever has its `id`. */
export interface FileId {
  id: string;
  partition: string;
  /** For a file that format 1 named. */
  name?: string;
}

// These paths are below the table's folder.
export const livePath = ({ id, partition, name }: FileId): string =>
  join(partition, name ?? `${id}.parquet`);
export const keptPath = ({ id }: FileId): string => join('_history', `_${id}.kept`);
export const logPath = (page: number): string => join('_history', `_log-${page}.json`);
export const segmentsPath = ({ id }: FileId): string => join('_segments', `_${id}.json`);
export const tagsPath = ({ id }: FileId): string => join('_segments', `_${id}.tags`);

/** What a Parquet file is called until its write has committed. */
export const stagedName = ({ id }: FileId): string => `_${id}.staged`;
