import { join } from 'node:path';
import { didYouMean } from '@headrace/flow';
import { findUnfinished } from './commit.ts';
import {
  DEFINITION_FILE,
  isTableName,
  listFolder,
  readVersioned,
  type TableDefinition,
  tableDir,
} from './layout.ts';

export interface Table extends Omit<TableDefinition, 'version'> {
  /** `schema.table` */
  name: string;
}

/** The table as of its last commit, even one that a crash left half moved. */
export function readTable(lakeDir: string, name: string): Table | undefined {
  const dir = tableDir(lakeDir, name);
  const definition =
    findUnfinished(dir)?.plan.definition ??
    readVersioned<TableDefinition>(join(dir, DEFINITION_FILE));
  if (!definition) return undefined;
  const { columns, partitionBy, commit, updatedAt } = definition;
  return { name, columns, partitionBy, commit, updatedAt };
}

export function listTables(lakeDir: string): Table[] {
  return listFolder(lakeDir)
    .flatMap((schema) => listFolder(join(lakeDir, schema)).map((table) => `${schema}.${table}`))
    .filter(isTableName)
    .flatMap((name) => readTable(lakeDir, name) ?? []);
}

export function missingTableMessage(lakeDir: string, name: string): string {
  const names = listTables(lakeDir).map((table) => table.name);
  return `no table "${name}".${didYouMean(name, names) || ' Run the flow that writes it first.'}`;
}
