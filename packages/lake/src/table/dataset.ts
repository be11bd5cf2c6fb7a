import { join } from 'node:path';
import type { RowsData } from '@headrace/flow';
import { writeRows } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { nameList, scanRows } from '../duckdb/sql-text.ts';
import type { Footer } from './footer.ts';
import { conform, planShape } from './shape.ts';
import { splitByPartition } from './split.ts';

/**
 * Lays rows out as a table's files would be, for another system to keep: one file by each
 * partition's folder, such as `year=2021/month=3`. The files last as long as the session.
 */
export async function writeDataset(
  session: Session,
  data: RowsData,
  partitionBy: string[],
  footer: Footer,
): Promise<Map<string, string>> {
  const shape = planShape({ table: '', mode: 'replace', keys: [], partitionBy }, data.columns);
  const stored = shape.columns
    .map(({ name }) => name)
    .filter((it) => !shape.partitionBy.includes(it));
  const scan = conform(scanRows(data), data.columns, shape.columns);
  const files = new Map<string, string>();
  for (const [partition, piece] of await splitByPartition(
    session,
    scan,
    shape.partitionBy,
    footer,
  )) {
    const path = piece.file ?? join(session.makeFolder(), 'data.parquet');
    if (!piece.file)
      await writeRows(session, `select ${nameList(stored)} from ${piece.scan}`, path);
    files.set(partition, path);
  }
  return files;
}
