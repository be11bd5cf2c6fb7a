import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { FlowRow } from '../record/tables.ts';
import { admit } from '../runs/admit.ts';
import { inStep, type Step } from '../runs/transition.ts';
import { raiseAlert } from '../upkeep/alerts.ts';
import { type Clock, moveCursor } from './cursor.ts';

/**
 * A flow that could run and no longer can. Its cursor stands still, as if no server were running.
 * Only a schedule that is added or removed meanwhile takes effect.
 */
const isInterrupted = sql<boolean>`(
  held is not null and was_runnable and not paused and (rule is null) = (wanted_rule is null)
)`;

/** Starts the runs that are due. What is due comes from each flow's stored cursor alone. */
export async function fireDueTicks(engine: Engine, clock: Clock): Promise<void> {
  const hasTicks = sql`next_tick <= ${clock.now} or rule is distinct from wanted_rule`;
  const isDue = sql<boolean>`case
    when ${isInterrupted}
      then missed_for is null and (${hasTicks} or id in (select flow from owed_runs))
    else ${hasTicks} or missed_for is not null or (held is null and not was_runnable)
  end`;
  for (const { id } of await engine.db.selectFrom('flows').select('id').where(isDue).execute()) {
    // The cursor moves in the transaction that makes the runs, so servers need no leader.
    await inStep(engine, async (step) => {
      const flow = await step.trx
        .selectFrom('flows')
        .selectAll()
        .select(isInterrupted.as('isInterrupted'))
        .where('id', '=', id)
        .where(isDue)
        .forNoKeyUpdate()
        .skipLocked()
        .executeTakeFirst();
      if (!flow) return;
      if (flow.isInterrupted) return alertOnHold(step, flow, clock.now);
      await moveCursor(step, flow, clock);
      step.afterCommit(() => admit(engine, id));
      step.afterCommit(() => engine.events.publish({ type: 'flows' }));
    }).catch(engine.report);
  }
}

async function alertOnHold({ trx }: Step, { id, held }: FlowRow, now: Date): Promise<void> {
  await trx.updateTable('flows').set({ missedFor: held }).where('id', '=', id).execute();
  await raiseAlert(trx, {
    key: `held ${id} ${now.toISOString()}`,
    kind: 'failure',
    flow: id,
    message: `${id} is missing its runs: ${held}`,
  });
}

/** While a flow is paused nothing starts it but a person or a caller. Ticks then are not made up. */
export async function setPaused(engine: Engine, flow: string, paused: boolean): Promise<void> {
  await engine.db.updateTable('flows').set({ paused }).where('id', '=', flow).execute();
  engine.events.publish({ type: 'flows' }, true);
}
