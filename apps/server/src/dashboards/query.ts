import {
  bindFilter,
  chosenFor,
  type Dashboard,
  type Filter,
  type FilterValues,
  isNumericType,
  type SqlType,
  type SqlValues,
  typeOfOptions,
} from '@headrace/flow';
import { type Lake, NotYetError, SqlError } from '@headrace/lake';
import type { TileRows } from '../api/schemas/dashboards.ts';
import type { Queries } from '../queries/operations.ts';
import { filtersUsedBy, readsOf } from './reads.ts';

const ROW_LIMIT = 10_000;

/** The lake only parses a dashboard's SQL. `queries` runs it. */
interface Readers {
  lake: Lake;
  queries: Queries;
}

export interface DashboardQuery {
  sql: string;
  filters: Dashboard['filters'];
  values: FilterValues;
}

/** A tile's rows or a filter's options. A table that no run has written yet is no error. */
export async function runDashboardQuery(
  { lake, queries }: Readers,
  query: DashboardQuery,
  signal: AbortSignal,
): Promise<TileRows> {
  const { sql, filters } = query;
  try {
    const values = await bindFilters({ lake, queries }, query, signal);
    const result = await queries.run('query', { sql, values, limit: ROW_LIMIT }, signal);
    return { ...result, missing: [] };
  } catch (error) {
    if (!(error instanceof NotYetError)) throw error;
    const used = await filtersUsedBy(lake, filters, sql);
    const missing = new Set<string>();
    for (const text of [sql, ...used.flatMap(([, filter]) => filter.sql ?? [])]) {
      for (const name of (await readsOf(lake, text)).tables) {
        if (!(await lake.table(name))) missing.add(name);
      }
    }
    if (missing.size === 0) throw error;
    return { columns: [], rows: [], truncated: false, missing: [...missing] };
  }
}

/** Every filter has a value, so that a misspelt one gets a hint, but only those in use are read. */
export async function bindFilters(
  { lake, queries }: Readers,
  { sql, filters, values }: DashboardQuery,
  signal = new AbortController().signal,
): Promise<SqlValues> {
  const used = new Map(await filtersUsedBy(lake, filters, sql));
  const now = new Date();
  const bound: SqlValues = {};
  for (const [name, filter] of Object.entries(filters)) {
    const { chosen, type } = used.has(name)
      ? await resolve(queries, name, filter, chosenFor(name, filter, values), signal)
      : { chosen: [], type: 'VARCHAR' as const };
    Object.assign(bound, bindFilter(name, filter, chosen, type, now));
  }
  return bound;
}

async function resolve(
  queries: Queries,
  name: string,
  { sql, options, required }: Filter,
  chosen: string[],
  signal: AbortSignal,
): Promise<{ chosen: string[]; type: SqlType }> {
  const needsFirst = required && chosen.length === 0;
  if (!sql) {
    const type = options ? typeOfOptions(options) : 'VARCHAR';
    return { chosen: needsFirst ? (options ?? []).slice(0, 1).map(String) : chosen, type };
  }
  try {
    const columns = await queries.run('describe', { sql }, signal);
    if (!columns) throw new NotYetError(`filter "${name}" reads a table that does not exist`);
    const type = typeOfColumn(columns[0]?.type ?? '');
    if (!needsFirst) return { chosen, type };
    const { rows } = await queries.run('query', { sql, limit: ROW_LIMIT }, signal);
    const first = rows.find(([value]) => value !== null && value !== '');
    return { chosen: first ? [String(first[0])] : [], type };
  } catch (error) {
    if (error instanceof NotYetError || !(error instanceof SqlError)) throw error;
    throw new SqlError(`filter "${name}": ${error.message}`);
  }
}

function typeOfColumn(type: string): SqlType {
  if (type === 'DATE' || type === 'TIMESTAMP' || type === 'BOOLEAN') return type;
  // These do not fit a BIGINT. As text they stay exact, and DuckDB casts them where compared.
  if (!isNumericType(type) || /^(UBIGINT|U?HUGEINT|DECIMAL|FLOAT)/.test(type)) return 'VARCHAR';
  return type === 'DOUBLE' ? 'DOUBLE' : 'BIGINT';
}
