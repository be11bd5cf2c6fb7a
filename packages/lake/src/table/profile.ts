import type { Column, SqlValues } from '@headrace/flow';
import type { Session } from '../duckdb/session.ts';
import { quoteName } from '../duckdb/sql-text.ts';
import { countRows } from './footer.ts';
import { type Snapshot, scanSnapshot } from './scan.ts';

export interface ColumnProfile extends Column {
  nulls: number;
  distinct: number;
  /** As text, so that they are exact. */
  min: string | null;
  max: string | null;
  mean: number | null;
  /** For numbers and times: the rows in each equal step from the least value to the greatest. */
  histogram: number[];
  /** For other types: the commonest values. */
  top: { value: string; rows: number }[];
}

export interface Profile {
  /** How many were read, which for a large table is not all. */
  rows: number;
  /** Whether `distinct` is an estimate. */
  estimated: boolean;
  columns: ColumnProfile[];
}

interface Summary extends Pick<ColumnProfile, 'nulls' | 'distinct' | 'min' | 'max' | 'mean'> {
  low: number | null;
  high: number | null;
  common: string[] | null;
}

const ROWS_TO_READ = 1_500_000;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** Only a table of huge partitions goes over this. DuckDB's estimate can be a fifth out. */
const ROWS_TO_COUNT_EXACTLY = 10_000_000;
const BINS = 20;
const TOP_VALUES = 3;
const TEXT_LENGTH = 200;
const NUMBER = /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\([\d,]+\))$/;
const TIME = /^(DATE|TIMESTAMP[\w ]*)$/;

/** Reads the rows twice: for each column's range, and then for how its values spread over that. */
export async function profileTable(session: Session, { table, paths }: Snapshot): Promise<Profile> {
  const counts = await countRows(session, paths);
  const rowsIn = (files: string[]): number =>
    files.reduce((sum, file) => sum + (counts.get(file) ?? 0), 0);
  // Spread evenly, but with no period: every seventh partition could be all Mondays.
  const share = ROWS_TO_READ / rowsIn(paths);
  const chosen = paths.filter((_, index) => (index * GOLDEN_RATIO) % 1 < share);
  const rows = rowsIn(chosen);
  const estimated = rows > ROWS_TO_COUNT_EXACTLY;
  const scan = scanSnapshot({ table, paths: chosen });

  const columns: ColumnProfile[] = [];
  // One at a time, which costs little in Parquet and keeps a wide table within memory.
  for (const column of table.columns) {
    const { low, high, common, ...summary } = await summarize(session, scan, column, estimated);
    const histogram =
      low === null || high === null ? [] : await countSteps(session, scan, column, low, high);
    const top = await countValues(session, scan, column, common ?? []);
    // A sum of huge doubles overflows.
    const mean = Number.isFinite(summary.mean) ? summary.mean : null;
    columns.push({ ...column, ...summary, mean, histogram, top });
  }
  return { rows, estimated, columns };
}

/** A finite number that orders the column's values, if its type has one. */
function positionOf({ name, type }: Column): string | undefined {
  if (!NUMBER.test(type) && !TIME.test(type)) return undefined;
  const number = TIME.test(type) ? `epoch(${quoteName(name)})` : `${quoteName(name)}::double`;
  return `if(isfinite(${number}), ${number}, null)`;
}

function asText(value: string): string {
  return `left(${value}::varchar, ${TEXT_LENGTH})`;
}

async function summarize(
  session: Session,
  scan: string,
  column: Column,
  estimated: boolean,
): Promise<Summary> {
  const name = quoteName(column.name);
  const position = positionOf(column);
  const distinct = estimated ? `approx_count_distinct(${name})` : `count(distinct ${name})`;
  const [summary] = await session.all<Summary>(`
    select
      count(*) - count(${name}) as nulls,
      least(${distinct}, count(${name})) as "distinct",
      ${asText(`min(${name})`)} as min,
      ${asText(`max(${name})`)} as max,
      ${NUMBER.test(column.type) ? `avg(${position})` : 'null'} as mean,
      min(${position ?? 'null'}) as low,
      max(${position ?? 'null'}) as high,
      ${position ? 'null' : `approx_top_k(${asText(name)}, ${TOP_VALUES})`} as common
    from ${scan}`);
  return summary as Summary;
}

async function countSteps(
  session: Session,
  scan: string,
  column: Column,
  low: number,
  high: number,
): Promise<number[]> {
  // A few whole numbers get a step each, or empty steps would fall between them.
  const isWhole = /INT/.test(column.type) || column.type === 'DATE';
  const values = (high - low) / (column.type === 'DATE' ? 86_400 : 1) + 1;
  const bins = high === low ? 1 : Math.min(BINS, isWhole ? values : BINS);
  // Halved, as the distance between two doubles may be more than a double holds.
  const share = 'coalesce((place / 2 - $low / 2) / nullif($high / 2 - $low / 2, 0), 0)';
  const steps = await session.all<{ step: number; rows: number }>(
    `select least(floor(${share} * ${bins}), ${bins - 1})::int as step,
      count(*) as rows
    from (select ${positionOf(column)} as place from ${scan})
    where place is not null
    group by step`,
    { low: { type: 'DOUBLE', value: low }, high: { type: 'DOUBLE', value: high } },
  );
  return Array.from({ length: bins }, (_, bin) => steps.find((it) => it.step === bin)?.rows ?? 0);
}

async function countValues(
  session: Session,
  scan: string,
  column: Column,
  texts: string[],
): Promise<ColumnProfile['top']> {
  if (texts.length === 0) return [];
  const values: SqlValues = Object.fromEntries(
    texts.map((value, index) => [`text${index}`, { type: 'VARCHAR', value }]),
  );
  const names = Object.keys(values).map((name) => `$${name}`);
  return session.all(
    `select value, count(*) as rows
    from (select ${asText(quoteName(column.name))} as value from ${scan})
    where value in (${names.join()})
    group by value
    order by 2 desc, 1`,
    values,
  );
}
