import { sql } from 'kysely';
import type { Db } from '../record/database.ts';
import type { RunRow, TaskRow } from '../record/tables.ts';
import type { RunFilter } from './read.ts';

export interface HistoryFilter extends Omit<RunFilter, 'ids' | 'pool'> {
  parentNode?: string | undefined;
  retryOf?: string | undefined;
}

/** Runs without their tasks, newest first, so a page costs the same for a flow of any size. */
export function listRunRows(db: Db, filter: HistoryFilter): Promise<RunRow[]> {
  const { from, to, before, limit, parent, ...equal } = filter;
  let query = db
    .selectFrom('runs')
    .selectAll()
    .where((where) => where.and({ ...equal, parentRun: parent }))
    .orderBy('number', 'desc')
    .limit(limit);
  if (from) query = query.where('date', '>=', from);
  // "~" sorts after the rest of any date, so a day includes its hours.
  if (to) query = query.where('date', '<', `${to}~`);
  if (before !== undefined) query = query.where('number', '<', before);
  return query.execute();
}

/** The earliest and the latest period that a flow has a run for. */
export function runDateRange(
  db: Db,
  flow: string,
): Promise<{ first: string | null; last: string | null }> {
  return db
    .selectFrom('runs')
    .select(({ fn }) => [fn.min('date').as('first'), fn.max('date').as('last')])
    .where('flow', '=', flow)
    .executeTakeFirstOrThrow();
}

export type TaskResult = Pick<
  TaskRow,
  'run' | 'node' | 'phase' | 'rows' | 'startedAt' | 'finishedAt'
>;

/** The newest run of each of these periods, and how its tasks went. */
export async function periodResults(
  db: Db,
  flow: string,
  dates: string[],
): Promise<{ runs: RunRow[]; tasks: TaskResult[] }> {
  const { rows: runs } = await sql<RunRow>`
    select newest.* from unnest(${dates}::text[]) as periods (name), lateral (
      select * from runs where flow = ${flow} and date = periods.name order by number desc limit 1
    ) newest
  `.execute(db);
  const tasks = await db
    .selectFrom('tasks')
    .select(['run', 'node', 'phase', 'rows', 'startedAt', 'finishedAt'])
    .where(sql<boolean>`run = any(${runs.map((run) => run.id)})`)
    .execute();
  return { runs, tasks };
}
