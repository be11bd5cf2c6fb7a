import { posix } from 'node:path';
import { type Column, PermanentError, SettingError, UserError } from '@headrace/flow';
import { findColumn, requireColumn } from '@headrace/lake';
import { findRemoteFiles } from '../../stores/get-files.ts';
import type { Store } from '../../stores/store.ts';
import { readFooterColumns } from './footers.ts';

/** The columns of some of a table's files, in their order there. */
export interface Layout {
  source: string;
  columns: Column[];
}

export interface Dataset {
  layouts: Layout[];
  /** Every layout's columns, once each. */
  columns: Column[];
  partitions: Column[];
}

const MAX_FOOTERS = 64;
const FOOTERS_AT_ONCE = 8;

/** The dataset that PutHDFS or PutS3 makes of rows with these columns. */
export function datasetOfRows(all: Column[], partitionBy: string[]): Dataset {
  const partitions = partitionBy.map((name, index) =>
    requireColumn(all, name, ['partitionBy', index], 'the input'),
  );
  const columns = all.filter(({ name }) => !findColumn(partitions, name));
  if (columns.length === 0) {
    throw new SettingError(['partitionBy'], 'a table needs a column that is not a partition key');
  }
  return { layouts: [{ source: 'the input', columns }], columns, partitions };
}

/** The dataset in a folder, from its folders' names and the footers of files spread over it. */
export async function datasetOfFiles(store: Store, folder: string): Promise<Dataset> {
  const files = await findRemoteFiles(store, posix.join(folder, '/'));
  if (files.length === 0) {
    throw new UserError(`no file below ${store.uri(folder)} to take columns from. Write one first`);
  }
  const partitions = partitionsOf(files.map(({ path }) => posix.relative(folder, path)));
  const count = Math.min(files.length, MAX_FOOTERS);
  const step = (files.length - 1) / Math.max(1, count - 1);
  const chosen = Array.from({ length: count }, (_, i) => files[Math.round(i * step)] ?? []).flat();
  const layouts: Layout[] = [];
  while (chosen.length > 0) {
    const reads = chosen.splice(0, FOOTERS_AT_ONCE).map(async (file) => ({
      source: store.uri(file.path),
      columns: (await readFooterColumns(store, file)).filter(
        ({ name }) => !findColumn(partitions, name),
      ),
    }));
    layouts.push(...(await Promise.all(reads)));
  }
  return { layouts, columns: mergeColumns(layouts), partitions };
}

function mergeColumns(layouts: Layout[]): Column[] {
  const merged: Column[] = [];
  for (const column of layouts.flatMap(({ columns }) => columns)) {
    if (!findColumn(merged, column.name)) merged.push(column);
  }
  return merged;
}

function partitionsOf(paths: string[]): Column[] {
  const pairs = paths.map((path) =>
    path
      .split('/')
      .slice(0, -1)
      .map((name) => /^([^=]+)=(.*)$/.exec(name)?.slice(1) ?? []),
  );
  const keys = pairs.map((it) => it.flatMap(([key]) => key ?? []).join('/'));
  const odd = keys.findIndex((it) => it !== keys[0]);
  if (odd >= 0) {
    const problem = `${paths[0]} and ${paths[odd]} are not partitioned alike`;
    throw new PermanentError(`${problem}. Check that "location" is one table's folder`);
  }
  return (keys[0]?.split('/').filter(Boolean) ?? []).map((name) => {
    const values = pairs
      .map((it) => it.find(([key]) => key === name)?.[1] ?? '')
      .filter((it) => it !== '__HIVE_DEFAULT_PARTITION__');
    const all = (pattern: RegExp): boolean =>
      values.length > 0 && values.every((it) => pattern.test(it));
    // A leading zero marks a code, which would not survive as a number.
    if (all(/^(0|-?[1-9]\d{0,8})$/)) return { name, type: 'INTEGER' };
    return { name, type: all(/^\d{4}-\d\d-\d\d$/) ? 'DATE' : 'VARCHAR' };
  });
}
