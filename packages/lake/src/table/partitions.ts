import { statSync } from 'node:fs';
import { sep } from 'node:path';
import type { Session } from '../duckdb/session.ts';
import { countRows, type Footer, readFooters, writerOf } from './footer.ts';
import type { Snapshot } from './scan.ts';

export interface Partition {
  /** Its folders, such as `year=2021/month=3`. Empty for a table without partition columns. */
  path: string;
  rows: number;
  bytes: number;
  writtenAt: string;
  /** Of its last file. Null for a file that something else wrote. */
  writer: Footer | null;
}

const byNumber = new Intl.Collator('en', { numeric: true });

/** What the files' footers say, with `month=9` before `month=10`. No row is read. */
export async function readPartitions(session: Session, snapshot: Snapshot): Promise<Partition[]> {
  const { table, paths } = snapshot;
  const counts = await countRows(session, paths);
  const footers = await readFooters(session, paths);
  const partitions = new Map<string, Partition>();
  for (const file of paths) {
    const { size, mtime } = statSync(file);
    const footer = footers.get(file);
    const folders = file.split(sep).slice(-1 - table.partitionBy.length, -1);
    const path = folders.join('/');
    const { rows = 0, bytes = 0 } = partitions.get(path) ?? {};
    partitions.set(path, {
      path,
      rows: rows + (counts.get(file) ?? 0),
      bytes: bytes + size,
      writtenAt: mtime.toISOString(),
      writer: footer ? writerOf(footer) : null,
    });
  }
  return [...partitions.values()].sort((a, b) => byNumber.compare(a.path, b.path));
}
