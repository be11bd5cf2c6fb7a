import { type Flow, UserError } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { admit } from '../runs/admit.ts';
import { insertRun } from '../runs/create.ts';
import { inStep, type Step } from '../runs/transition.ts';
import { backfillProgress } from './progress.ts';

/** Gives a backfill its next runs, up to its limit, and ends it after the last. */
export function feedBackfill(engine: Engine, id: string): Promise<void> {
  return inStep(engine, (step) => feed(step, id));
}

async function feed(step: Step, id: string): Promise<void> {
  const { engine, trx } = step;
  const backfill = await trx
    .selectFrom('backfills')
    .select(['flow', 'params', 'parallel', 'pool', 'trusted', 'pins'])
    .select(sql<string[]>`pending[:parallel]`.as('next'))
    .where('id', '=', id)
    .where('status', '=', 'running')
    .forNoKeyUpdate()
    .executeTakeFirst();
  if (!backfill) return;
  const { flow, params, parallel, pool, trusted, pins, next } = backfill;
  const { active } = await trx
    .selectFrom('runs')
    .select(sql<number>`count(*)`.as('active'))
    .where('backfill', '=', id)
    .where('status', 'in', ['queued', 'running'])
    .executeTakeFirstOrThrow();
  const own = trx.updateTable('backfills').where('id', '=', id);
  if (next.length === 0 && active === 0) {
    const { failed, cancelled } = await backfillProgress(trx, id);
    const status = failed + cancelled > 0 ? 'failed' : 'succeeded';
    await own.set({ status, finishedAt: new Date() }).execute();
    step.afterCommit(() => engine.events.publish({ type: 'flows' }, true));
    return;
  }
  const dates = next.slice(0, Math.max(0, parallel - active));
  if (dates.length === 0) return;
  try {
    const version = await engine.versions.current(trx, flow, pins);
    await assertSamePeriod(step, id, version.definition);
    // One load for each period, also if the backfill is resumed after a failure.
    const load = { load: id, rerun: true };
    const details = { params, pool, trusted, pins, ...load, backfill: id, background: true };
    for (const date of dates) {
      await insertRun(step, version, { ...details, trigger: 'backfill', date });
    }
  } catch (error) {
    // The flow was removed, or its params or period changed, since the backfill began.
    if (!(error instanceof UserError)) throw error;
    await own.set({ status: 'failed', note: error.message, finishedAt: new Date() }).execute();
    return;
  }
  await own.set({ pending: sql`pending[${sql.lit(dates.length + 1)}:]` }).execute();
  step.afterCommit(() => admit(engine, flow));
}

/** As an hour, a day's date would name only the first of its hours. */
async function assertSamePeriod({ engine, trx }: Step, id: string, flow: Flow): Promise<void> {
  const run = await trx
    .selectFrom('runs')
    .select('version')
    .where('backfill', '=', id)
    .limit(1)
    .executeTakeFirst();
  if (!run) return;
  const { period } = (await engine.versions.get(trx, flow.id, run.version)).definition;
  if (period === flow.period) return;
  const change = `The flow's period has changed from ${period} to ${flow.period}`;
  throw new UserError(`${change}. Start a new backfill for the dates that are left`);
}
