import { copyFileSync, linkSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Session } from '../duckdb/session.ts';
import { nameList, pathList, quoteText, scanNothing, scanParquet } from '../duckdb/sql-text.ts';
import { readTable, type Table } from './catalog.ts';
import { findUnfinished, stagedFile } from './commit.ts';
import { DATA_FILE, isMissing, listPartitions, type TableShape, tableDir } from './layout.ts';

export interface Snapshot {
  table: TableShape;
  /** Files that will not change, each below its partition's folders. */
  paths: string[];
}

/**
 * Hard-links a table's files as of one commit into the session's folder. DuckDB opens a file by
 * its path more than once, so it could not read the table's own while a writer replaces them.
 */
export async function takeSnapshot(
  session: Session,
  name: string,
  choosePartitions?: (table: Table) => Promise<string[]>,
): Promise<Snapshot | undefined> {
  const dir = tableDir(session.lakeDir, name);
  for (;;) {
    session.signal.throwIfAborted();
    const table = readTable(session.lakeDir, name);
    if (!table) return undefined;
    const paths = linkPartitions(dir, table, await choosePartitions?.(table), session.makeFolder());
    if (readTable(session.lakeDir, name)?.commit === table.commit) return { table, paths };
    await setImmediate();
  }
}

/** Synchronous, which is faster and leaves a writer the least time to commit meanwhile. */
function linkPartitions(
  dir: string,
  table: Table,
  chosen: string[] | undefined,
  folder: string,
): string[] {
  const unfinished = findUnfinished(dir);
  const removed = new Set(unfinished?.plan.removed);
  const staged = new Map(
    unfinished?.plan.written.map((partition, index) => [
      partition,
      stagedFile(unfinished.write, index, 'committed'),
    ]),
  );
  const partitions = chosen ?? [...staged.keys(), ...listPartitions(dir, table.partitionBy)];
  return [...new Set(partitions)].sort().flatMap((partition) => {
    if (removed.has(partition)) return [];
    const target = join(folder, partition, DATA_FILE);
    mkdirSync(dirname(target), { recursive: true });
    // A staged file that has gone has been moved into place.
    const sources = [staged.get(partition), join(dir, partition, DATA_FILE)];
    return sources.some((source) => source && link(source, target)) ? [target] : [];
  });
}

function link(source: string, target: string): boolean {
  // Some file systems have no hard links, and Linux refuses them to another user's files.
  for (const attempt of [linkSync, copyFileSync]) {
    try {
      attempt(source, target);
      return true;
    } catch (error) {
      if (isMissing(error)) break;
      if (attempt === copyFileSync) throw error;
    }
  }
  return false;
}

/** A relation over the files, in which a filter on a partition column skips whole files. */
export function scanSnapshot({ table, paths }: Snapshot): string {
  if (paths.length === 0) return scanNothing(table.columns);
  const types = table.columns
    .filter(({ name }) => table.partitionBy.includes(name))
    .map(({ name, type }) => `${quoteText(name)}: ${quoteText(type)}`);
  const scan = types.length
    ? `read_parquet(${pathList(paths)}, hive_partitioning = true, hive_types = {${types.join()}})`
    : scanParquet(paths);
  const names = table.columns.map(({ name }) => name);
  return `(select ${nameList(names)} from ${scan})`;
}
