import { type Period, periodAt, periodOfTick, shiftPeriod } from '@headrace/flow';
import { gapOf, nextTick, type Plan } from './plan.ts';
import type { Rule } from './rule.ts';

/** The last tick that ran before a schedule was edited. It is kept until the next one runs. */
export interface EarlierTick {
  rule: Rule;
  at: string;
}

type Time = Period['start'];

const sameWallClock = (time: Time, timezone: string): Time =>
  time.zoneName === timezone ? time : time.setZone(timezone, { keepLocalTime: true });

/** The moment up to which the earlier rule has run, in that rule's zone. */
export function doneUntil({ rule: old, at }: EarlierTick, rule: Rule): Time {
  const tick = new Date(at);
  const period = periodOfTick(old, tick);
  const next = nextTick(old, tick);
  const wasPolling = old.schedule.lag === 0 && next && +next < +period.end;
  if (!wasPolling) return period.end;
  // The period that was being polled is unfinished: whichever is the shorter, old or new.
  const other = periodAt({ period: rule.period, timezone: old.timezone }, tick);
  return (other.start > period.start ? other : period).start;
}

/**
 * How much of a tick's period ran before the edit. After a change of zone, the period's name and
 * its span of time are judged apart: a second run of either would replace or double stored rows.
 */
export function overlapOf(earlier: EarlierTick, rule: Rule, tick: Date): 'none' | 'part' | 'all' {
  const { start, end } = periodOfTick(rule, tick);
  const byTime = doneUntil(earlier, rule);
  const byName = sameWallClock(byTime, rule.timezone);
  if (end <= byName && end <= byTime) return 'all';
  return start < byName || end <= byTime ? 'part' : 'none';
}

/** With several ticks in each period, running a period again is what the schedule asks for. */
export function asksForRepeats({ rule: old }: EarlierTick, rule: Rule, tick: Date): boolean {
  if (rule.period !== old.period && rule.schedule.lag > 0) return false;
  const { start, end } = periodAt(rule, tick);
  const first = nextTick(rule, new Date(+start - 1));
  const second = first && nextTick(rule, first);
  return second !== null && +second < +end;
}

/**
 * One tick for each period that the old rule had yet to reach at `cursor`, and that the new rule's
 * ticks after `moment` are too late for.
 */
export function owedTicks(old: Rule, cursor: Date, rule: Rule, moment: Date): Date[] {
  const oldNext = nextTick(old, cursor);
  if (!oldNext) return [];
  const { start } = periodOfTick(old, oldNext);
  const from = new Date(Math.min(+start, +sameWallClock(start, rule.timezone)));
  const coming = nextTick(rule, moment);
  const until = coming ? +periodAt(rule, coming).start : Number.POSITIVE_INFINITY;
  const ticks: Date[] = [];
  let due = shiftPeriod(rule, periodAt(rule, from), rule.schedule.lag);
  for (; +due.start <= +moment && +due.start < until; due = periodAt(rule, due.end)) {
    const tick = nextTick(rule, new Date(+due.start - 1));
    if (tick && +tick < +due.end) ticks.push(tick);
    // The old rule would have run all the hours of its day, whichever of them `cron` names.
    else if (rule.period !== old.period) ticks.push(due.start.toJSDate());
  }
  return ticks;
}

/** A tick that was only moved fires. The many that a new period brings follow `catchUp`. */
export function planOwedTicks(old: Rule, rule: Rule, ticks: Date[]): Plan {
  const { catchUp } = rule.schedule;
  if (catchUp === 'all' || rule.period === old.period) return { gap: undefined, fire: ticks };
  const skipped = catchUp === 'latest' ? ticks.slice(0, -1) : ticks;
  return { gap: gapOf(skipped), fire: ticks.slice(skipped.length) };
}
