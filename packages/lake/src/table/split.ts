import { join } from 'node:path';
import { PermanentError } from '@headrace/flow';
import { listFolder } from '../disk.ts';
import { DuckDbError } from '../duckdb/errors.ts';
import { writeRows } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { nameList, quoteName, quoteText, scanParquet, scanRows } from '../duckdb/sql-text.ts';
import { copyOptions, type Footer } from './footer.ts';
import { partitionPath } from './layout.ts';

/** The rows that belong in one partition. */
export interface Piece {
  /** A relation with at least the columns that are stored in files. */
  scan: string;
  rows: number;
  /** A finished file of exactly these rows, if splitting left one. */
  file?: string | undefined;
}

interface Group {
  id: number;
  partition: string;
  rows: number;
}

const LONGEST_FOLDER_NAME = 255;

/** The partitions that `scan` has rows for. It leaves them in the temp table `_groups` too. */
export async function groupByPartition(
  session: Session,
  scan: string,
  keys: string[],
): Promise<Group[]> {
  await session.run(`
    create or replace temp table _groups as
    select *, row_number() over () as _id
    from (select ${[...keys.map(quoteName), 'count(*) as _rows'].join()} from ${scan} group by all)`);
  const groups = await session.all<{ id: number; texts: (string | null)[]; rows: number }>(`
    select _id as id, [${keys.map((key) => `_groups.${quoteName(key)}::varchar`).join()}] as texts,
      _rows as rows
    from _groups where _rows > 0`);
  return groups.map(({ id, texts, rows }) => ({ id, partition: partitionPath(keys, texts), rows }));
}

/** Sorts rows into their partitions in one pass, however many there are. */
export async function splitByPartition(
  session: Session,
  scan: string,
  keys: string[],
  footer: Footer | undefined,
): Promise<Map<string, Piece>> {
  const groups = await groupByPartition(session, scan, keys);
  for (const { partition } of groups) assertStorable(partition);
  if (groups.length < 2) {
    return new Map(groups.map(({ partition, rows }) => [partition, { scan, rows }]));
  }
  const sameKeys = keys
    .map(quoteName)
    .map((key) => `source.${key} is not distinct from _groups.${key}`);
  // Folders go by number here, so that only `partitionPath` ever turns a value into a name.
  const numbered = `
    select source.* exclude (${nameList(keys)}), _groups._id as _headrace_group
    from ${scan} as source join _groups on ${sameKeys.join(' and ')}`;
  const options = copyOptions(await session.describe(`from ${scan}`), footer);
  const pieceOf = await scatter(session, numbered, options).catch((error) => {
    if (!(error instanceof DuckDbError) || error.kind !== 'Out of Memory') throw error;
    return sort(session, numbered);
  });
  return new Map(groups.map(({ id, partition, rows }) => [partition, { ...pieceOf(id), rows }]));
}

type PieceOf = (group: number) => Omit<Piece, 'rows'>;

/** Quick, but the rows that wait for each open file cannot spill to disk. */
async function scatter(session: Session, numbered: string, options: string): Promise<PieceOf> {
  const folder = session.makeFolder();
  await session.run(
    `copy (${numbered}) to ${quoteText(folder)} (${options}, partition_by (_headrace_group))`,
  );
  return (group) => {
    const dir = join(folder, `_headrace_group=${group}`);
    const files = listFolder(dir).map((name) => join(dir, name));
    return { scan: scanParquet(files), file: files.length === 1 ? files[0] : undefined };
  };
}

async function sort(session: Session, numbered: string): Promise<PieceOf> {
  const path = join(session.makeFolder(), 'sorted.parquet');
  const sorted = scanRows(await writeRows(session, `${numbered} order by _headrace_group`, path));
  return (group) => ({ scan: `(from ${sorted} where _headrace_group = ${group})` });
}

function assertStorable(partition: string): void {
  for (const folder of partition.split('/')) {
    const key = folder.split('=')[0];
    if (folder.endsWith('=')) {
      throw new PermanentError(
        `the partition column "${key}" holds empty text, which Spark and Impala cannot tell from ` +
          `null. Select nullif(${key}, '') instead.`,
      );
    }
    if (Buffer.byteLength(folder) > LONGEST_FOLDER_NAME) {
      throw new PermanentError(
        `a value of the partition column "${key}" is too long for a folder's name: ` +
          `"${folder.slice(0, 60)}…". Partition by something shorter.`,
      );
    }
  }
}
