import {
  type Column,
  checkDrawing,
  type Dashboard,
  type Finding,
  type Path,
  UserError,
} from '@headrace/flow';
import { type Lake, NotYetError, prepareQuery, SqlError } from '@headrace/lake';
import type { FileProblem } from '../api/schemas/common.ts';
import { localQueries } from '../queries/operations.ts';
import type { DashboardFile } from './files.ts';
import { bindFilters } from './query.ts';

/** A file's own problems, and those of its SQL against the tables that exist so far. */
export async function checkDashboard(lake: Lake, file: DashboardFile): Promise<FileProblem[]> {
  if (!file.dashboard) return file.problems;
  const { filters, tiles } = file.dashboard;
  const findings: Finding[] = [];
  const readers = { lake, queries: localQueries(lake) };

  async function columnsOf(
    path: Path,
    sql: string,
    usable: Dashboard['filters'],
  ): Promise<Column[] | undefined> {
    try {
      const values = await bindFilters(readers, { sql, filters: usable, values: {} }).catch(
        (error) => {
          if (!(error instanceof NotYetError)) throw error;
          // The names can be checked even while the options' types are unknown.
          return bindFilters(readers, { sql: '', filters: usable, values: {} });
        },
      );
      const prepared = await lake.withSession(undefined, (session) =>
        prepareQuery(session, { sql, values }, { withRows: false }),
      );
      return prepared.columns;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const offset = error instanceof SqlError ? error.offset : undefined;
      if (error instanceof NotYetError) return undefined;
      findings.push({ path: [...path, 'sql'], message: error.message, offset });
      return undefined;
    }
  }

  for (const [name, { sql }] of Object.entries(filters)) {
    if (sql) await columnsOf(['filters', name], sql, {});
  }
  // A broken filter is reported once, not again for each tile that uses it.
  const broken = [...file.problems, ...findings].filter(({ path }) => path[0] === 'filters');
  const usable = { ...filters };
  for (const { path } of broken) {
    const name = String(path[1]);
    usable[name] = { type: filters[name]?.type ?? 'text' };
  }
  for (const [name, tile] of Object.entries(tiles)) {
    const columns = await columnsOf(['tiles', name], tile.sql, usable);
    for (const { path, message } of columns ? checkDrawing(tile, columns) : []) {
      findings.push({ path: ['tiles', name, ...path], message });
    }
  }
  return [...file.problems, ...findings.map(file.locate)];
}
