import { isDeepStrictEqual } from 'node:util';
import { toJson } from '../record/database.ts';
import type { FlowRow } from '../record/tables.ts';
import type { Step } from '../runs/transition.ts';
import { fireTicks } from './fire.ts';
import { recordGap } from './gaps.ts';
import { overlapOf, owedTicks, planOwedTicks } from './hand-over.ts';
import { gapBetween, gapOf, MAX_FIRED_AT_ONCE, nextTick, planTicks } from './plan.ts';

export interface Clock {
  now: Date;
  /** Ticks up to this moment count as missed, and follow `catchUp`. */
  missedUntil: Date;
}

/** Deals with a locked flow's ticks up to now, and with any edit of its schedule. */
export async function moveCursor(step: Step, flow: FlowRow, clock: Clock): Promise<void> {
  const { rule, wantedRule, cursor } = flow;
  const isEdited = !isDeepStrictEqual(rule, wantedRule);
  const due = rule && cursor && nextTick(rule, cursor);
  // Until now the old rule applies, also when the file was edited while no server ran. But its
  // dates mean something else in another period, and after a hold the new `catchUp` should decide.
  if (isEdited && wantedRule && due && (flow.missedFor || wantedRule.period !== rule.period)) {
    await takeOver(step, flow, new Date(Math.min(+clock.now, +due - 1)));
    await serveTicks(step, flow, clock);
  } else {
    const isBehind = await serveTicks(step, flow, clock);
    if (isEdited && !isBehind) await takeOver(step, flow, clock.now);
  }
  await step.trx
    .updateTable('flows')
    .set({
      rule: flow.rule && toJson(flow.rule),
      cursor: flow.cursor,
      lastTick: flow.lastTick,
      earlierTick: flow.earlierTick && toJson(flow.earlierTick),
      nextTick: flow.rule && flow.cursor && nextTick(flow.rule, flow.cursor),
      wasRunnable: flow.wasRunnable || flow.held === null,
      missedFor: null,
    })
    .where('id', '=', flow.id)
    .execute();
}

function whyIdle({ paused, held, wantedRule }: FlowRow): string | null {
  if (paused) return 'The flow was paused';
  return held ?? (wantedRule ? null : 'The schedule was removed');
}

/** Gives true if more ticks may be due than one transaction takes. */
async function serveTicks(step: Step, flow: FlowRow, clock: Clock): Promise<boolean> {
  const { rule, cursor, missedFor } = flow;
  if (!rule || !cursor) return false;
  const idle = whyIdle(flow);
  const { gap, fire } = idle
    ? { gap: gapBetween(rule, cursor, clock.now), fire: [] }
    : planTicks(rule, cursor, missedFor ? clock.now : clock.missedUntil, clock.now);
  const reason = idle ?? missedFor ?? 'No server was running';
  if (gap) await recordGap(step.trx, flow.id, cursor, gap, reason);
  await fireTicks(step, flow, rule, fire, cursor);
  flow.cursor = fire.at(-1) ?? gap?.last ?? cursor;
  return fire.length === MAX_FIRED_AT_ONCE;
}

/** Puts the edited schedule in force from `moment`, so that no period is run twice or left out. */
async function takeOver(step: Step, flow: FlowRow, moment: Date): Promise<void> {
  const { rule: old, wantedRule: rule, cursor, lastTick } = flow;
  const earlier = old && lastTick ? { rule: old, at: lastTick.toISOString() } : flow.earlierTick;
  Object.assign(flow, { rule, cursor: moment, lastTick: null, earlierTick: earlier });
  if (!old || !cursor || !rule) return;
  const owed = owedTicks(old, cursor, rule, moment).filter(
    (tick) => !earlier || overlapOf(earlier, rule, tick) !== 'all',
  );
  const idle = whyIdle(flow);
  const { gap, fire } = idle ? { gap: gapOf(owed), fire: [] } : planOwedTicks(old, rule, owed);
  if (gap) await recordGap(step.trx, flow.id, cursor, gap, idle ?? 'The period was changed');
  await fireTicks(step, flow, rule, fire, cursor);
}
