import type { Column } from '@headrace/flow';
import { parquetOptions } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { pathList, quoteText } from '../duckdb/sql-text.ts';
import type { LoadMark } from './loads.ts';

/** Who wrote some rows. A file has it under the key `headrace` in its Parquet footer. */
export interface Footer {
  run: string;
  flow: string;
  node: string;
  date: string;
}

interface StoredFooter extends Footer {
  /** Only in format 1: the file's loads, in the order of its rows. */
  batches?: (Omit<LoadMark, 'key'> & { key: string | null; rows: number })[];
}

export function writerOf({ run, flow, node, date }: Footer): Footer {
  return { run, flow, node, date };
}

export function copyOptions(columns: Column[], footer: Footer | undefined): string {
  if (!footer) return parquetOptions(columns);
  const json = JSON.stringify({ version: 1, ...writerOf(footer) });
  return `${parquetOptions(columns)}, kv_metadata {headrace: ${quoteText(json)}}`;
}

/** By path. A file that something else wrote has none. */
export async function readFooters(
  session: Session,
  paths: string[],
): Promise<Map<string, StoredFooter>> {
  if (paths.length === 0) return new Map();
  const rows = await session.all<{ path: string; json: string }>(`
    select file_name as path, decode(value) as json
    from parquet_kv_metadata(${pathList(paths)})
    where key = 'headrace'`);
  return new Map(rows.map(({ path, json }) => [path, JSON.parse(json)]));
}

/** By path. */
export async function countRows(session: Session, paths: string[]): Promise<Map<string, number>> {
  if (paths.length === 0) return new Map();
  const files = await session.all<{ path: string; rows: number }>(
    `select file_name as path, num_rows as rows from parquet_file_metadata(${pathList(paths)})`,
  );
  return new Map(files.map(({ path, rows }) => [path, rows]));
}
