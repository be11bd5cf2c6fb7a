import { IANAZone } from 'luxon';
import { type Cron, parseCron } from './cron.ts';

const DAY = 86_400_000;

type OffsetAt = (moment: number) => number;

/**
 * The moments after `after` at which a schedule fires.
 *
 * One that names its hours fires once for each wall-clock time: a time that the clocks skip moves
 * forward, and one that they repeat fires the first time. One that fires every hour keeps its pace
 * through both changes.
 */
export function* ticksAfter(expression: string, timezone: string, after: Date): Generator<Date> {
  const cron = parseCron(expression);
  const zone = IANAZone.create(timezone);
  const offsetAt: OffsetAt = (moment) => zone.offset(moment) * 60_000;
  const next = cron.everyHour ? nextAtPace : nextByWallClock;
  let tick = next(cron, offsetAt, after.getTime());
  for (; tick !== undefined; tick = next(cron, offsetAt, tick)) yield new Date(tick);
}

export function nextTicks(
  expression: string,
  timezone: string,
  after: Date,
  count: number,
): Date[] {
  const ticks: Date[] = [];
  for (const tick of ticksAfter(expression, timezone, after)) {
    if (ticks.push(tick) >= count) break;
  }
  return ticks;
}

function nextAtPace(cron: Cron, offsetAt: OffsetAt, after: number): number | undefined {
  for (let from = after; ; ) {
    const offset = offsetAt(from + 1);
    const wallClock = cron.next(from + offset);
    if (wallClock === undefined) return undefined;
    // In steps short enough to hold at most one clock change.
    const until = Math.min(wallClock - offset, from + 14 * DAY);
    if (offsetAt(until) !== offset) from = lastMomentOfOffset(offsetAt, from + 1, until);
    else if (until === wallClock - offset) return until;
    else from = until;
  }
}

function lastMomentOfOffset(offsetAt: OffsetAt, from: number, to: number): number {
  const offset = offsetAt(from);
  let [low, high] = [from, to];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (offsetAt(middle) === offset) low = middle;
    else high = middle;
  }
  return low;
}

function nextByWallClock(cron: Cron, offsetAt: OffsetAt, after: number): number | undefined {
  let best: number | undefined;
  // A skipped time that has moved forward may still be ahead, though its wall-clock time is past.
  let wallClock = cron.next(after + Math.min(offsetAt(after), offsetAt(after - DAY / 8)));
  while (wallClock !== undefined) {
    if (best !== undefined && wallClock - offsetAt(best) >= best) break;
    const moment = momentOf(wallClock, offsetAt);
    if (moment > after) best = Math.min(moment, best ?? moment);
    wallClock = cron.next(wallClock);
  }
  return best;
}

function momentOf(wallClock: number, offsetAt: OffsetAt): number {
  const before = offsetAt(wallClock - DAY);
  const after = offsetAt(wallClock + DAY);
  const fits = [before, after].find((offset) => offsetAt(wallClock - offset) === offset);
  return wallClock - (fits ?? before);
}
