import { boundNames, type Dashboard, type Filter } from '@headrace/flow';
import { isTableName, type Lake, parseStatement, SqlError } from '@headrace/lake';
import type { DashboardDetail, DashboardSummary } from '../api/schemas/dashboards.ts';
import type { Runtime } from '../runtime.ts';
import { type DashboardFile, hashOf, readDashboards } from './files.ts';

interface Reads {
  tables: string[];
  parameters: string[];
}

const MAX_REMEMBERED = 5000;
const remembered = new Map<string, Reads>();

/** What a statement refers to. One that does not parse reads nothing, and fails when it is run. */
export async function readsOf(lake: Lake, sql: string): Promise<Reads> {
  const known = remembered.get(sql);
  if (known) return known;
  const statement = await lake
    .withSession(undefined, (session) => parseStatement(session, sql))
    .catch((error) => {
      if (error instanceof SqlError) return { tables: [], parameters: [] };
      throw error;
    });
  const names = statement.tables.map(({ schema, name }) => `${schema}.${name}`.toLowerCase());
  const reads = {
    tables: [...new Set(names.filter(isTableName))],
    parameters: statement.parameters.map((name) => name.toLowerCase()),
  };
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(sql, reads);
  return reads;
}

export async function filtersUsedBy(
  lake: Lake,
  filters: Dashboard['filters'],
  sql: string,
): Promise<[name: string, filter: Filter][]> {
  const { parameters } = await readsOf(lake, sql);
  return Object.entries(filters).filter(([name, filter]) =>
    boundNames(name, filter).some((it) => parameters.includes(it)),
  );
}

async function tablesOf(lake: Lake, parts: { sql?: string }[]): Promise<string[]> {
  const reads = await Promise.all(parts.flatMap(({ sql }) => (sql ? readsOf(lake, sql) : [])));
  return [...new Set(reads.flatMap(({ tables }) => tables))].sort();
}

async function summarize(lake: Lake, file: DashboardFile): Promise<DashboardSummary> {
  const { name = file.id, description = null, tiles = {}, filters = {} } = file.dashboard ?? {};
  return {
    id: file.id,
    name,
    description,
    file: file.file,
    tileCount: Object.keys(tiles).length,
    tables: await tablesOf(lake, [...Object.values(tiles), ...Object.values(filters)]),
    problems: file.problems,
  };
}

/** Every dashboard, with the tables that it reads, whether or not they exist yet. */
export async function listDashboards({
  project,
  lake,
}: Pick<Runtime, 'project' | 'lake'>): Promise<DashboardSummary[]> {
  return Promise.all((await readDashboards(project)).map((file) => summarize(lake, file)));
}

export async function describeDashboard(lake: Lake, file: DashboardFile): Promise<DashboardDetail> {
  const { tiles = {}, filters = {} } = file.dashboard ?? {};
  const summary = await summarize(lake, file);
  const commits = new Map<string, unknown>();
  for (const name of summary.tables) commits.set(name, (await lake.table(name))?.commit);

  const queriesOf = async (parts: object): Promise<DashboardDetail['tiles']> => {
    const queries: DashboardDetail['tiles'] = {};
    for (const [name, { sql }] of Object.entries<{ sql?: string }>({ ...parts })) {
      if (!sql) continue;
      const used = await filtersUsedBy(lake, filters, sql);
      // A required filter falls back on its first option, which its own tables decide.
      const deciding = used.flatMap(([, filter]) => (filter.required ? [filter] : []));
      const tables = await tablesOf(lake, [{ sql }, ...deciding]);
      const stamp = hashOf([sql, used, tables.map((table) => commits.get(table))]);
      queries[name] = { filters: used.map(([it]) => it), stamp };
    }
    return queries;
  };
  const { source, revision } = file;
  return {
    ...summary,
    source,
    revision,
    tiles: await queriesOf(tiles),
    filters: await queriesOf(filters),
  };
}
