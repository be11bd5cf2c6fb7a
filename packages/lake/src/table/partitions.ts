import { statSync } from 'node:fs';
import { sep } from 'node:path';
import type { Session } from '../duckdb/session.ts';
import { pathList } from '../duckdb/sql-text.ts';
import { type Footer, readFooters } from './footer.ts';
import type { Snapshot } from './snapshot.ts';

export interface Partition {
  /** Its folders, such as `year=2021/month=3`. Empty for a table without partition columns. */
  path: string;
  rows: number;
  bytes: number;
  writtenAt: string;
  /** Null for a file that something else wrote. */
  writer: Omit<Footer, 'batches'> | null;
}

const byNumber = new Intl.Collator('en', { numeric: true });

/** What the files' footers say, with `month=9` before `month=10`. No row is read. */
export async function readPartitions(session: Session, snapshot: Snapshot): Promise<Partition[]> {
  const { table, paths } = snapshot;
  const counts = await countRows(session, paths);
  const footers = await readFooters(session, paths);
  const partitions = paths.map((file): Partition => {
    const { size, mtime } = statSync(file);
    const footer = footers.get(file);
    const folders = file.split(sep).slice(-1 - table.partitionBy.length, -1);
    return {
      path: folders.join('/'),
      rows: counts.get(file) ?? 0,
      bytes: size,
      writtenAt: mtime.toISOString(),
      writer: footer
        ? { run: footer.run, flow: footer.flow, node: footer.node, date: footer.date }
        : null,
    };
  });
  return partitions.sort((a, b) => byNumber.compare(a.path, b.path));
}

/** By path. */
export async function countRows(session: Session, paths: string[]): Promise<Map<string, number>> {
  if (paths.length === 0) return new Map();
  const files = await session.all<{ path: string; rows: number }>(
    `select file_name as path, num_rows as rows from parquet_file_metadata(${pathList(paths)})`,
  );
  return new Map(files.map(({ path, rows }) => [path, rows]));
}
