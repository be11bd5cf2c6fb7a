import type { Column } from '@headrace/flow';
import { parquetOptions } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { pathList, quoteText } from '../duckdb/sql-text.ts';
import { FORMAT_VERSION } from './layout.ts';

/** Consecutive rows of a file. `key` is the repeat key of the append that added them, if any. */
export interface Batch {
  key: string | null;
  rows: number;
}

/** What a table's file says about itself, under the key `headrace` in its Parquet footer. */
export interface Footer {
  run: string;
  flow: string;
  node: string;
  date: string;
  /** In the order of the rows. Only `append` records them. */
  batches?: Batch[];
}

export function copyOptions(columns: Column[], footer: Footer): string {
  const json = JSON.stringify({ version: FORMAT_VERSION, ...footer });
  return `${parquetOptions(columns)}, kv_metadata {headrace: ${quoteText(json)}}`;
}

/** By path. A file that something else wrote has none. */
export async function readFooters(session: Session, paths: string[]): Promise<Map<string, Footer>> {
  if (paths.length === 0) return new Map();
  const rows = await session.all<{ path: string; json: string }>(`
    select file_name as path, decode(value) as json
    from parquet_kv_metadata(${pathList(paths)})
    where key = 'headrace'`);
  return new Map(rows.map(({ path, json }) => [path, JSON.parse(json)]));
}
