import { periodsBetween, resolveParams, type Status, UserError } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import { newId, toJson } from '../record/database.ts';
import type { BackfillRow, Pins } from '../record/tables.ts';
import { cancelRun } from '../runs/cancel.ts';
import { latestRuns } from '../runs/latest.ts';
import { liveWorkers } from '../workers/heartbeat.ts';
import { feedBackfill } from './feed.ts';
import { backfillRuns } from './progress.ts';

export interface BackfillRange {
  from: string;
  to: string;
  /** Leave out the periods whose newest run has succeeded or is under way. */
  missing?: boolean | undefined;
  pins?: Pins | undefined;
}

export interface NewBackfill extends BackfillRange {
  params?: Record<string, unknown> | undefined;
  parallel?: number | undefined;
  pool?: string | undefined;
  trusted?: boolean | undefined;
}

export const DEFAULT_PARALLEL = 4;

/** The periods that a backfill would run, each with the status of its newest run. */
export async function planBackfill(
  engine: Engine,
  flow: string,
  { from, to, missing, pins }: BackfillRange,
): Promise<{ date: string; status: Status | null }[]> {
  const { definition } = await engine.versions.current(engine.db, flow, pins);
  const dates = periodsBetween(definition, from, to).map((period) => period.date);
  const latest = await latestRuns(engine.db, flow, dates);
  // The first day of a month has the month's date, but a run of one is no run of the other.
  for (const { date, version } of latest.values()) {
    const then = await engine.versions.get(engine.db, flow, version);
    if (then.definition.period !== definition.period) latest.delete(date);
  }
  // With no server, a run that is queued or was left running is going nowhere.
  const isServed = (await liveWorkers(engine)).some((worker) => worker.resident);
  const present: (Status | null)[] = isServed ? ['succeeded', 'queued', 'running'] : ['succeeded'];
  return dates
    .map((date) => ({ date, status: latest.get(date)?.status ?? null }))
    .filter(({ status }) => !missing || !present.includes(status));
}

export async function startBackfill(
  engine: Engine,
  flow: string,
  request: NewBackfill,
): Promise<string> {
  const { params = {}, parallel = DEFAULT_PARALLEL, pool = null, trusted = false } = request;
  resolveParams((await engine.versions.current(engine.db, flow, request.pins)).definition, params);
  const dates = (await planBackfill(engine, flow, request)).map((period) => period.date);
  const id = newId();
  const pins = request.pins ? toJson(request.pins) : null;
  const settings = { params: toJson(params), parallel, pool, trusted, pins };
  await engine.db
    .insertInto('backfills')
    .values({ id, flow, dates, pending: dates, status: 'running', ...settings })
    .execute();
  await feedBackfill(engine, id).catch(engine.report);
  return id;
}

export async function cancelBackfill(engine: Engine, id: string): Promise<void> {
  await engine.db
    .updateTable('backfills')
    .set({ status: 'cancelled', finishedAt: new Date() })
    .where('id', '=', id)
    .where('status', '=', 'running')
    .execute();
  const active = await engine.db
    .selectFrom('runs')
    .select('id')
    .where('backfill', '=', id)
    .where('status', 'in', ['queued', 'running'])
    .orderBy('status')
    .execute();
  for (const run of active) await cancelRun(engine, run.id, 'Its backfill was cancelled');
  engine.events.publish({ type: 'flows' }, true);
}

/** Goes on with the periods that failed, were cancelled or were never reached. */
export async function resumeBackfill(engine: Engine, id: string): Promise<void> {
  await engine.db.transaction().execute(async (trx) => {
    const backfill = await trx
      .selectFrom('backfills')
      .select(['dates', 'status'])
      .where('id', '=', id)
      .forNoKeyUpdate()
      .executeTakeFirst();
    if (!backfill) throw new UserError(`no backfill "${id}"`, 'not_found');
    if (backfill.status === 'running') return;
    const done = new Set(
      (await backfillRuns(trx, id))
        .filter(({ status }) => status === 'succeeded' || status === 'skipped')
        .map(({ date }) => date),
    );
    const pending = backfill.dates.filter((date) => !done.has(date));
    await trx
      .updateTable('backfills')
      .set({ pending, pool: null, status: 'running', note: null, finishedAt: null })
      .where('id', '=', id)
      .execute();
  });
  await feedBackfill(engine, id).catch(engine.report);
}

export async function getBackfill({ db }: Engine, id: string): Promise<BackfillRow> {
  const backfill = await db
    .selectFrom('backfills')
    .selectAll()
    .where('id', '=', id)
    .executeTakeFirst();
  if (!backfill) throw new UserError(`no backfill "${id}"`, 'not_found');
  return backfill;
}
