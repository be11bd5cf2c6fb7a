import { PermanentError, type RowsData } from '@headrace/flow';
import { writeRows } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { findColumn, scanRows } from '../duckdb/sql-text.ts';
import { missingTableMessage } from './catalog.ts';
import type { TableShape } from './layout.ts';
import { scanSnapshot } from './scan.ts';
import { conform } from './shape.ts';
import { takeSnapshot } from './snapshot.ts';
import { groupByPartition } from './split.ts';

/**
 * Copies a table's rows to `path`. Given `touchedBy`, it takes only the partitions that those rows
 * belong in, unless `allPartitions` is set, and a table that does not exist yet counts as an empty
 * one with their columns.
 */
export async function extractRows(
  session: Session,
  name: string,
  path: string,
  touchedBy?: RowsData,
  limit?: number,
  allPartitions = false,
): Promise<RowsData> {
  const choose =
    touchedBy && !allPartitions
      ? (table: TableShape) => touchedPartitions(session, name, table, touchedBy)
      : undefined;
  const snapshot = await takeSnapshot(session, name, choose);
  const most = limit === undefined ? '' : `limit ${limit}`;
  if (snapshot) return writeRows(session, `from ${scanSnapshot(snapshot)} ${most}`, path);
  if (!touchedBy) throw new PermanentError(missingTableMessage(session.lakeDir, name));
  return { kind: 'rows', files: [], columns: touchedBy.columns, rows: 0 };
}

async function touchedPartitions(
  session: Session,
  name: string,
  table: TableShape,
  data: RowsData,
): Promise<string[]> {
  const absent = table.partitionBy.find((key) => !findColumn(data.columns, key));
  if (absent) {
    throw new PermanentError(
      `table "${name}" is partitioned by "${absent}", so the input needs that column`,
    );
  }
  if (table.partitionBy.length === 0) return [''];
  const keys = table.columns.filter(({ name }) => table.partitionBy.includes(name));
  const scan = conform(scanRows(data), data.columns, keys);
  const groups = await groupByPartition(session, scan, table.partitionBy);
  return groups.map(({ partition }) => partition);
}
