import { isDeepStrictEqual } from 'node:util';
import { periodOfTick } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { toJson } from '../record/database.ts';
import { admit } from '../runs/admit.ts';
import { insertRun } from '../runs/create.ts';
import { latestRuns } from '../runs/latest.ts';
import { inStep, type Step } from '../runs/transition.ts';
import { refetchLateData } from './late-data.ts';
import { type Gap, gapBetween, handOver, MAX_FIRED_AT_ONCE, nextTick, planTicks } from './plan.ts';
import type { Rule } from './rule.ts';

export interface Clock {
  now: Date;
  /** Ticks up to this moment count as missed, and follow `catchUp`. */
  missedUntil: Date;
}

/** Starts the runs that are due. What is due comes from each flow's stored cursor alone. */
export async function fireDueTicks(engine: Engine, clock: Clock): Promise<void> {
  const due = await engine.db
    .selectFrom('flows')
    .select('id')
    .where(sql<boolean>`next_tick <= ${clock.now} or rule is distinct from wanted_rule`)
    .execute();
  for (const { id } of due) {
    await inStep(engine, (step) => moveCursor(step, id, clock)).catch(engine.report);
  }
}

/** The cursor moves in the transaction that makes the runs, so servers need no leader. */
async function moveCursor(step: Step, id: string, { now, missedUntil }: Clock): Promise<void> {
  const flow = await step.trx
    .selectFrom('flows')
    .selectAll()
    .where('id', '=', id)
    .forNoKeyUpdate()
    .skipLocked()
    .executeTakeFirst();
  if (!flow) return;
  const { wantedRule } = flow;
  const idle = flow.paused ? 'The flow was paused' : flow.held;
  let { rule, cursor, lastTick } = flow;
  let behind = false;

  // Until now the old rule applies, also when the file was edited while no server ran.
  if (rule && cursor && wantedRule) {
    const { gap, fire } = idle
      ? { gap: gapBetween(rule, cursor, now), fire: [] }
      : planTicks(rule, cursor, missedUntil, now);
    if (gap) await recordGap(step, id, cursor, gap, idle ?? 'No server was running');
    await fireTicks(step, id, rule, fire, cursor);
    lastTick = fire.at(-1) ?? lastTick;
    cursor = fire.at(-1) ?? gap?.last ?? cursor;
    behind = fire.length === MAX_FIRED_AT_ONCE;
  }
  if (!behind && !isDeepStrictEqual(rule, wantedRule)) {
    const edit =
      rule && wantedRule && !idle ? handOver(rule, lastTick, wantedRule, now) : undefined;
    if (edit && wantedRule) await fireTicks(step, id, wantedRule, edit.fire, now);
    lastTick = edit?.fire.at(-1) ?? (edit && edit.cursor > now ? edit.cursor : lastTick);
    cursor = edit?.cursor ?? now;
    rule = wantedRule;
  }
  await step.trx
    .updateTable('flows')
    .set({
      rule: rule && toJson(rule),
      cursor,
      lastTick,
      nextTick: rule && cursor && nextTick(rule, cursor),
    })
    .where('id', '=', id)
    .execute();
  step.afterCommit(() => admit(step.engine, id));
  step.afterCommit(() => step.engine.events.publish({ type: 'flows' }));
}

async function fireTicks(
  step: Step,
  id: string,
  rule: Rule,
  ticks: Date[],
  cursor: Date,
): Promise<void> {
  const last = ticks.at(-1);
  if (!last) return;
  const version = await step.engine.versions.current(step.trx, id);
  for (const [index, tick] of ticks.entries()) {
    const { date } = periodOfTick(rule, tick);
    // A flow that does not catch up is not made to by ticks that come faster than its runs end.
    const piling = rule.schedule.catchUp !== 'all';
    if (piling && (await latestRuns(step.trx, id, [date], ['queued'])).has(date)) {
      const gap = { first: tick, last: tick, count: 1 };
      await recordGap(step, id, ticks[index - 1] ?? cursor, gap, 'A run was already waiting');
      continue;
    }
    const once = `tick ${tick.toISOString()} ${date}`;
    await insertRun(step, version, { trigger: 'schedule', date, once });
  }
  await refetchLateData(step, version, periodOfTick(rule, last));
}

/** A gap that follows straight on another with the same reason lengthens it. */
async function recordGap(
  { trx }: Step,
  flow: string,
  previousTick: Date,
  { first, last, count }: Gap,
  reason: string,
): Promise<void> {
  const lengthened = await trx
    .updateTable('skippedTicks')
    .set({ lastTick: last, count: sql`count + ${count}` })
    .where('flow', '=', flow)
    .where('lastTick', '=', previousTick)
    .where('reason', '=', reason)
    .executeTakeFirst();
  if (lengthened.numUpdatedRows > 0) return;
  await trx
    .insertInto('skippedTicks')
    .values({ flow, firstTick: first, lastTick: last, count, reason })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** While a flow is paused nothing starts it but a person or a caller. Ticks then are not made up. */
export async function setPaused(engine: Engine, flow: string, paused: boolean): Promise<void> {
  await engine.db.updateTable('flows').set({ paused }).where('id', '=', flow).execute();
  engine.events.publish({ type: 'flows' }, true);
}
