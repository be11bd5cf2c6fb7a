import cron from 'node-cron';
import type { Engine } from '../engine.ts';
import { every, serially } from '../repeat.ts';
import { reconcile } from '../runs/reconcile.ts';
import { alertOnLateness } from '../upkeep/alerts.ts';
import type { Clock } from './cursor.ts';
import { fireDueTicks } from './tick.ts';

/** A tick this late was missed, even if this server was up: it slept, or Postgres was down. */
const LATE_MILLIS = 60_000;
/** A tick this recent is never missed: another server may be about to fire it. */
const RECENT_MILLIS = 2000;

export function clockAt(now: Date, startedAt: Date): Clock {
  const sinceStart = Math.min(+startedAt, +now - RECENT_MILLIS);
  return { now, missedUntil: new Date(Math.max(+now - LATE_MILLIS, sinceStart)) };
}

/** Fires schedules and repairs runs until it is stopped. Several may share one database. */
export function startScheduler(engine: Engine): { stop(): Promise<void> } {
  const startedAt = new Date();
  const ticks = serially(() => fireDueTicks(engine, clockAt(new Date(), startedAt)), engine.report);
  const repair = (): Promise<void> => reconcile(engine).then(() => alertOnLateness(engine));
  const repairs = every(engine.leaseMillis / 4, repair, engine.report);
  const alarm = cron.schedule('* * * * * *', ticks.wake, {
    timezone: 'UTC',
    suppressMissedWarning: true,
  });
  ticks.wake();
  repairs.wake();
  return {
    async stop() {
      await alarm.destroy();
      await Promise.all([ticks.stop(), repairs.stop()]);
    },
  };
}
