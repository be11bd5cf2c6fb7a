import { sql } from 'kysely';
import type { Engine } from '../engine.ts';

export interface Retention {
  /** What finished before each of these goes. */
  work: Date;
  logs: Date;
  history: Date;
  removeWork(run: string): Promise<void>;
  removeLogs(run: string): Promise<void>;
}

const BATCH = 500;

/** Files go before the record says that they have, so a sweep that is cut short misses none. */
export async function applyRetention(
  engine: Engine,
  retention: Retention,
  signal?: AbortSignal,
): Promise<void> {
  const { work, logs, history } = retention;
  const later = (a: Date, b: Date): Date => (a > b ? a : b);
  await sweep(engine, 0, later(work, later(logs, history)), retention.removeWork, signal);
  await sweep(engine, 1, later(logs, history), retention.removeLogs, signal);
  // The newest run of each period stays, or a backfill of missing periods would run them all again.
  // So does the newest success, which `after` looks for.
  for (let deleted = BATCH; deleted === BATCH && !signal?.aborted; ) {
    const { numAffectedRows } = await sql`
      delete from runs where id in (
        select id from runs old
        where swept = 2 and finished_at < ${history} and exists (
          select from runs where (flow, date) = (old.flow, old.date) and number > old.number
            and (status = 'succeeded' or old.status <> 'succeeded') and undone is null
        ) and not exists (select from positions where run = old.id)
          and not exists (select from rewound where run = old.id)
        limit ${BATCH}
      )
    `.execute(engine.db);
    deleted = Number(numAffectedRows);
  }
  await engine.db
    .deleteFrom('alerts')
    .where('createdAt', '<', history)
    .where('nextTry', 'is', null)
    .execute();
  await engine.db.deleteFrom('skippedTicks').where('lastTick', '<', history).execute();
  await engine.db.deleteFrom('backfills').where('finishedAt', '<', history).execute();
}

async function sweep(
  { db }: Engine,
  stage: number,
  before: Date,
  remove: (run: string) => Promise<void>,
  signal: AbortSignal | undefined,
): Promise<void> {
  while (!signal?.aborted) {
    // An unfinished retry may be reading the files of the run that it repeats, or of that one's caller.
    const { rows } = await sql<{ id: string }>`
      with recursive needed (id) as (
        select id from runs where status in ('queued', 'running')
        union
        select unnest(array[retry_of, parent_run]) from needed join runs using (id)
      )
      select id from runs
      where swept = ${stage} and finished_at < ${before}
        and not exists (select from needed where needed.id = runs.id)
      limit ${BATCH}
    `.execute(db);
    if (rows.length === 0) return;
    for (const { id } of rows) await remove(id);
    const ids = rows.map((row) => row.id);
    await db
      .updateTable('runs')
      .set({ swept: stage + 1 })
      .where('id', 'in', ids)
      .execute();
  }
}
