import { STATUSES, type Status } from '@headrace/flow';
import type { Db } from '../record/database.ts';
import type { RunRow } from '../record/tables.ts';

/** The newest run that a backfill made for each period, in the periods' order. */
export function backfillRuns(
  db: Db,
  id: string,
): Promise<Pick<RunRow, 'id' | 'date' | 'status'>[]> {
  return db
    .selectFrom('runs')
    .distinctOn('date')
    .select(['id', 'date', 'status'])
    .where('backfill', '=', id)
    .orderBy('date')
    .orderBy('number', 'desc')
    .execute();
}

/** How many of a backfill's periods are in each state. Those that have no run yet are left out. */
export async function backfillProgress(db: Db, id: string): Promise<Record<Status, number>> {
  const counts = Object.fromEntries(STATUSES.map((it) => [it, 0])) as Record<Status, number>;
  for (const { status } of await backfillRuns(db, id)) counts[status]++;
  return counts;
}
