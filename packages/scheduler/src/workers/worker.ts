import { randomUUID } from 'node:crypto';
import type { Job } from '../dispatch/backends.ts';
import { labelQueue, poolQueue, SHARED_QUEUE } from '../dispatch/queues.ts';
import type { Engine } from '../engine.ts';
import { newId } from '../record/database.ts';
import { throughOutage } from '../record/outage.ts';
import type { Usage } from '../record/tables.ts';
import { every } from '../repeat.ts';
import { reconcile } from '../runs/reconcile.ts';
import type { Execute } from '../tasks/assignment.ts';
import { claimTask } from '../tasks/claim.ts';
import type { Offer } from '../tasks/report.ts';
import { beat, type WorkerProfile } from './heartbeat.ts';
import { Interruption, runTurn, type Turn } from './turn.ts';

export interface WorkerOptions {
  execute: Execute;
  /** How many tasks it runs at once: of unlabelled ones, and of each of its labels. */
  slots: number;
  labels?: string[];
  /** A worker that is not resident runs only the runs whose `pool` is its id. */
  resident?: boolean;
  measure?: () => Usage;
}

export interface Worker {
  id: string;
  /** Takes no more tasks, and hands back those that are unfinished after `drainMillis`. */
  stop(drainMillis: number): Promise<void>;
}

/** How long a stopping worker waits for a database or a queue that is down. */
const LAST_WORDS_MILLIS = 3000;
/** How long one job may go on taking its run's next task while every other slot is busy. */
const SLICE_MILLIS = 250;

export async function startWorker(engine: Engine, options: WorkerOptions): Promise<Worker> {
  const { execute, slots, labels = [], resident = true, measure } = options;
  const profile: WorkerProfile = { id: newId(), resident, labels, slots, draining: false };
  const { id } = profile;
  const turns = new Set<Turn>();
  /** Each job in hand, with the queue that it came from. */
  const working = new Map<Promise<void>, string>();
  const giveUp = new AbortController();

  /** Runs a job's task, and after it those of the same run that this slot is handed. */
  async function take(queue: string, job: Job): Promise<void> {
    const [token, began] = [randomUUID(), performance.now()];
    let claim = await throughOutage(engine, () => claimTask(engine, job, id, token), giveUp.signal);
    const slice = claim?.background ? 0 : SLICE_MILLIS;
    const offer = (): Offer | undefined => {
      // While another slot is free, no job is waiting for this one.
      const hasRoom = [...working.values()].filter((it) => it === queue).length < slots;
      const mayGoOn = !profile.draining && (hasRoom || performance.now() - began < slice);
      return mayGoOn ? { worker: id, queue, token: randomUUID() } : undefined;
    };
    while (claim) {
      const turn: Turn = { claim, worker: id, controller: new AbortController(), offer };
      turns.add(turn);
      claim = await runTurn(engine, turn, execute, giveUp.signal).finally(() => turns.delete(turn));
    }
  }

  async function handle(queue: string, job: Job): Promise<void> {
    // Dropping a job is safe: its task stays ready in the record, and is dispatched again.
    if (profile.draining) return;
    const work = take(queue, job).catch(engine.report);
    working.set(work, queue);
    await work;
    working.delete(work);
  }

  const pulse = async (): Promise<void> => beat(engine, profile, [...turns], measure?.());
  await pulse();
  const heartbeat = every(engine.leaseMillis / 8, pulse, engine.report);
  const repairs = every(engine.leaseMillis / 4, () => reconcile(engine), engine.report);
  const unsubscribe = engine.events.subscribe((event) => {
    if (event.type === 'stop' && turns.size > 0) heartbeat.wake();
  });
  const queues = resident ? [SHARED_QUEUE, ...labels.map(labelQueue)] : [poolQueue(id)];
  const listeners = queues.map((queue) =>
    engine.queues.listen(queue, slots, (job) => handle(queue, job)),
  );
  repairs.wake();

  async function stop(drainMillis: number): Promise<void> {
    profile.draining = true;
    const closing = Promise.allSettled(listeners.map((listener) => listener.close()));
    const handBack = (): void => {
      const reason = new Interruption('shutdown', 'the worker is shutting down');
      for (const turn of turns) turn.controller.abort(reason);
      // Again and again, for a claim that was under way.
      timers.push(setTimeout(handBack, 100));
    };
    const timers = [
      setTimeout(handBack, drainMillis),
      setTimeout(() => giveUp.abort(), drainMillis + LAST_WORDS_MILLIS),
    ];
    await Promise.all(working.keys());
    timers.forEach(clearTimeout);
    unsubscribe();
    await Promise.all([heartbeat.stop(), repairs.stop(), atMost(LAST_WORDS_MILLIS, closing)]);
    await engine.db.deleteFrom('workers').where('id', '=', id).execute().catch(engine.report);
    if (!resident) await engine.queues.remove(poolQueue(id)).catch(engine.report);
  }

  return { id, stop };
}

function atMost(millis: number, work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, new Promise((resolve) => setTimeout(resolve, millis).unref())]);
}
