import { type RawBuilder, sql } from 'kysely';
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
  const { work, logs, history, removeWork, removeLogs } = retention;
  const later = (a: Date, b: Date): Date => (a > b ? a : b);
  await sweep(engine, 0, endedBefore(later(work, later(logs, history))), removeWork, signal);
  await sweep(engine, 1, endedBefore(later(logs, history)), removeLogs, signal);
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

export interface WorkCap {
  /** For each flow. */
  bytes: number;
  measureWork(run: string): Promise<number>;
  removeWork(run: string): Promise<void>;
}

/** Removes the work files of each flow's oldest runs, until the rest fit or one run is left. */
export async function capWork(engine: Engine, cap: WorkCap, signal?: AbortSignal): Promise<void> {
  const hasWork = sql`swept = 0 and finished_at is not null`;
  while (!signal?.aborted) {
    const { rows } = await sql<{ id: string }>`
      select id from runs where ${hasWork} and work_bytes is null limit ${BATCH}
    `.execute(engine.db);
    if (rows.length === 0) break;
    const sizes: number[] = [];
    for (const { id } of rows) sizes.push(await cap.measureWork(id));
    await sql`
      update runs set work_bytes = measured.bytes
      from unnest(${rows.map(({ id }) => id)}::text[], ${sizes}::bigint[]) as measured (id, bytes)
      where runs.id = measured.id
    `.execute(engine.db);
  }
  const isOver = sql`id in (
    select id from (
      select id, sum(work_bytes) over newer as total, row_number() over newer as place
      from runs where ${hasWork} and work_bytes > 0
      window newer as (partition by flow order by finished_at desc, number desc)
    ) sized
    where total > ${cap.bytes}::numeric and place > 1
  )`;
  await sweep(engine, 0, isOver, cap.removeWork, signal);
}

const endedBefore = (time: Date): RawBuilder<unknown> => sql`finished_at < ${time}`;

async function sweep(
  { db }: Engine,
  stage: number,
  isDue: RawBuilder<unknown>,
  remove: (run: string) => Promise<void>,
  signal: AbortSignal | undefined,
): Promise<void> {
  while (!signal?.aborted) {
    // An unfinished retry may be reading the files of the run that it repeats, or of that one's
    // caller. A caller may be reading those of the runs that it called.
    const { rows } = await sql<{ id: string }>`
      with recursive above (id) as (
        select id from runs where status in ('queued', 'running')
        union
        select unnest(array[retry_of, parent_run]) from above join runs using (id)
      ), needed (id) as (
        select id from above
        union
        select runs.id from needed join runs on parent_run = needed.id
      )
      select id from runs
      where swept = ${stage} and ${isDue}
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
