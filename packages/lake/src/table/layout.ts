import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Column, PermanentError } from '@headrace/flow';

export const FORMAT_VERSION = 1;
export const DEFINITION_FILE = '_table.json';
export const DATA_FILE = 'data.parquet';

export interface TableShape {
  /** In order, partition columns included. */
  columns: Column[];
  partitionBy: string[];
}

/** The contents of `_table.json`. */
export interface TableDefinition extends TableShape {
  version: number;
  /** Differs after every write. */
  commit: string;
  updatedAt: string;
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

/** The paths of a table's partition folders. A table without keys has one, the empty path. */
export function listPartitions(dir: string, keys: string[]): string[] {
  return keys.reduce(
    (parents, key) =>
      parents.flatMap((parent) =>
        listFolder(join(dir, parent))
          .filter((name) => name.startsWith(`${key}=`))
          .map((name) => (parent ? `${parent}/${name}` : name)),
      ),
    [''],
  );
}

export function isMissing(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');
}

export function listFolder(dir: string): string[] {
  try {
    return readdirSync(dir).sort();
  } catch (error) {
    if (isMissing(error)) return [];
    throw error;
  }
}

/** Reads one of the lake's own JSON files, if it is there. */
export function readVersioned<T extends { version: number }>(path: string): T | undefined {
  let contents: T;
  try {
    contents = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    if (isMissing(error)) return undefined;
    if (!(error instanceof SyntaxError)) throw error;
    throw new PermanentError(
      `${path} is not valid JSON. Repair it, with every column that the table's files have.`,
    );
  }
  if (contents.version !== FORMAT_VERSION) {
    throw new PermanentError(`${path} has format version ${contents.version}. Upgrade Headrace.`);
  }
  return contents;
}
