import type { Column, Json } from '@headrace/flow';
import { parquetOptions } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { pathList, quoteText } from '../duckdb/sql-text.ts';
import { FORMAT_VERSION } from './layout.ts';

/** Says which write added some rows, so that a later one can take them out again. */
export interface LoadMark {
  /** The repeat key of the node that added them, if they were added as a load. */
  key: string | null;
  /** Tells apart the loads of `append`, of which one key may have many. */
  id?: string;
  /** The run's params. The first release did not record them. */
  params?: Record<string, Json>;
  /** The length of the period that the key names. The first release did not record it. */
  unit?: string;
  /** Who passed the run its rows, if anyone did. */
  giver?: string;
}

/** Consecutive rows of a file. */
export interface Batch extends LoadMark {
  rows: number;
}

/** What a table's file says about itself, under the key `headrace` in its Parquet footer. */
export interface Footer {
  run: string;
  flow: string;
  node: string;
  date: string;
  /** In the order of the rows. Only `append` and `replace-period` record them. */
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
