import { nextTicks, ticksAfter } from '@headrace/flow';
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

export function gapOf(ticks: Date[]): Gap | undefined {
  const [first, last] = [ticks[0], ticks.at(-1)];
  return first && last && { first, last, count: ticks.length };
}

export function gapBetween(rule: Rule, after: Date, until: Date): Gap | undefined {
  const gap = gapOf(ticksWithin(rule, after, until, MAX_COUNTED));
  if (gap?.count !== MAX_COUNTED) return gap;
  return { first: gap.first, last: lastTick(rule, gap.last, until), count: null };
}

/** What to do about the ticks since `cursor`. Those up to `missedUntil` came while no server ran. */
export function planTicks(rule: Rule, cursor: Date, missedUntil: Date, now: Date): Plan {
  const { catchUp } = rule.schedule;
  let gap = catchUp === 'all' ? undefined : gapBetween(rule, cursor, missedUntil);
  if (gap && catchUp === 'latest') gap = gapBetween(rule, cursor, new Date(+gap.last - 1));
  return { gap, fire: ticksWithin(rule, gap?.last ?? cursor, now, MAX_FIRED_AT_ONCE) };
}
