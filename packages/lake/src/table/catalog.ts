import { join } from 'node:path';
import { didYouMean } from '@headrace/flow';
import { listWrites, tablesOf } from '../commit/pending.ts';
import { listFolder } from '../disk.ts';
import { findUnfinished } from './format-1.ts';
import { isTableName, tableDir } from './layout.ts';
import { type Definition, isManifest, readCommitted } from './manifest.ts';

export interface Table extends Omit<Definition, 'version'> {
  /** `schema.table` */
  name: string;
}

/** As of the table's last commit, in either format. A dropped table has one too. */
export function readDefinition(lakeDir: string, name: string): Definition | undefined {
  const stored = readCommitted(lakeDir, name);
  if (stored && isManifest(stored)) return stored;
  // Again, as the unfinished write may have been put in place since.
  return findUnfinished(tableDir(lakeDir, name))?.definition ?? readCommitted(lakeDir, name);
}

export function readTable(lakeDir: string, name: string): Table | undefined {
  const definition = readDefinition(lakeDir, name);
  if (!definition || 'dropped' in definition) return undefined;
  const { columns, partitionBy, commit, updatedAt } = definition;
  return { name, columns, partitionBy, commit, updatedAt };
}

/** Every name that may have a table or a table's history. */
export function listNames(lakeDir: string): string[] {
  const pending = listWrites(lakeDir, 'committed').flatMap(tablesOf);
  const stored = listFolder(lakeDir).flatMap((schema) =>
    listFolder(join(lakeDir, schema)).map((table) => `${schema}.${table}`),
  );
  return [...new Set([...pending, ...stored])].filter(isTableName).sort();
}

export function listTables(lakeDir: string): Table[] {
  return listNames(lakeDir).flatMap((name) => readTable(lakeDir, name) ?? []);
}

export function missingTableMessage(lakeDir: string, name: string): string {
  const last = isTableName(name) ? readDefinition(lakeDir, name) : undefined;
  if (last && isManifest(last) && last.dropped && last.oldest < last.newest) {
    return `no table "${name}": it was dropped. Its history, on the Tables page, can bring it back.`;
  }
  const names = listTables(lakeDir).map((table) => table.name);
  return `no table "${name}".${didYouMean(name, names) || ' Run the flow that writes it first.'}`;
}
