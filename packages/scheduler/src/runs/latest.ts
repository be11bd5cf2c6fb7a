import type { Status } from '@headrace/flow';
import { sql } from 'kysely';
import type { Db } from '../record/database.ts';
import type { RunRow } from '../record/tables.ts';

export type LatestRun = Pick<RunRow, 'id' | 'version' | 'date' | 'status' | 'shortfall'>;

/** The newest run of each of these periods that has one, by date. Undone runs do not count. */
export async function latestRuns(
  db: Db,
  flow: string,
  dates: string[],
  statuses?: Status[],
): Promise<Map<string, LatestRun>> {
  const rows = await db
    .selectFrom('runs')
    .distinctOn('date')
    .select(['id', 'version', 'date', 'status', 'shortfall'])
    .where('flow', '=', flow)
    .where(sql<boolean>`date = any(${dates})`)
    .where('undone', 'is', null)
    .where('undoing', 'is', null)
    .$if(statuses !== undefined, (query) => query.where('status', 'in', statuses ?? []))
    .orderBy('date')
    .orderBy('number', 'desc')
    .execute();
  return new Map(rows.map((row) => [row.date, row]));
}
