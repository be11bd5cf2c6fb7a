import { nextTicks, periodOfTick, shiftPeriod, ticksAfter } from '@headrace/flow';
import type { Rule } from './rule.ts';

/** Ticks in a row that get no run. */
export interface Gap {
  first: Date;
  last: Date;
  /** Null when there were too many to count. */
  count: number | null;
}

export interface Plan {
  fire: Date[];
  gap: Gap | undefined;
}

export const MAX_FIRED_AT_ONCE = 100;
const MAX_COUNTED = 1000;

function ticksWithin(rule: Rule, after: Date, until: Date, limit: number): Date[] {
  const ticks: Date[] = [];
  for (const tick of ticksAfter(rule.schedule.cron, rule.timezone, after)) {
    if (tick > until || ticks.push(tick) >= limit) break;
  }
  return ticks;
}

export function nextTick(rule: Rule, after: Date): Date | null {
  return nextTicks(rule.schedule.cron, rule.timezone, after, 1)[0] ?? null;
}

/** The last tick up to `until`, found without walking through all those since `first`. */
function lastTick(rule: Rule, first: Date, until: Date): Date {
  let [last, limit] = [first, until.getTime()];
  while (limit > last.getTime()) {
    const middle = Math.floor((last.getTime() + limit) / 2);
    const tick = nextTick(rule, new Date(middle));
    if (tick && tick.getTime() <= limit) last = tick;
    else limit = middle;
  }
  return last;
}

export function gapBetween(rule: Rule, after: Date, until: Date): Gap | undefined {
  const ticks = ticksWithin(rule, after, until, MAX_COUNTED);
  const [first, last] = [ticks[0], ticks.at(-1)];
  if (!first || !last) return undefined;
  if (ticks.length < MAX_COUNTED) return { first, last, count: ticks.length };
  return { first, last: lastTick(rule, last, until), count: null };
}

/** What to do about the ticks since `cursor`. Those up to `missedUntil` came while no server ran. */
export function planTicks(rule: Rule, cursor: Date, missedUntil: Date, now: Date): Plan {
  const { catchUp } = rule.schedule;
  let gap = catchUp === 'all' ? undefined : gapBetween(rule, cursor, missedUntil);
  if (gap && catchUp === 'latest') gap = gapBetween(rule, cursor, new Date(+gap.last - 1));
  return { gap, fire: ticksWithin(rule, gap?.last ?? cursor, now, MAX_FIRED_AT_ONCE) };
}

/**
 * Where an edited schedule takes over, so that no period is run twice or left out. Moving the daily
 * tick from 12:00 to 14:00 at 13:00 passes over today's 14:00. Moving it the other way runs today's
 * 12:00 at once.
 */
export function handOver(
  old: Rule,
  oldLastTick: Date | null,
  rule: Rule,
  now: Date,
): { fire: Date[]; cursor: Date } {
  const about = (tick: Date): number => +periodOfTick(rule, tick).start;
  const coming = nextTicks(rule.schedule.cron, rule.timezone, now, 3).map(about);
  // With several ticks in each period, running a period again is what the schedule asks for.
  if (new Set(coming).size < coming.length) return { fire: [], cursor: now };

  const doneUntil = oldLastTick ? +periodOfTick(old, oldLastTick).end : Number.NEGATIVE_INFINITY;
  const isDone = (tick: Date): boolean => +periodOfTick(rule, tick).end <= doneUntil;
  let cursor = now;
  for (const tick of ticksAfter(rule.schedule.cron, rule.timezone, now)) {
    if (!isDone(tick)) break;
    cursor = tick;
  }
  const oldNext = nextTick(old, now);
  if (!oldNext || old.period !== rule.period) return { fire: [], cursor };
  const owed = periodOfTick(old, oldNext);
  const owedFrom = new Date(+shiftPeriod(old, owed, rule.schedule.lag).start - 1);
  const passed = ticksWithin(rule, owedFrom, now, MAX_FIRED_AT_ONCE);
  return { fire: passed.filter((tick) => !isDone(tick)), cursor };
}
