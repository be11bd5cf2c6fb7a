import { hostname } from 'node:os';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { toJson } from '../record/database.ts';
import type { Usage, WorkerRow } from '../record/tables.ts';
import { Interruption, type Turn } from './turn.ts';

export type WorkerProfile = Pick<WorkerRow, 'id' | 'resident' | 'labels' | 'slots' | 'draining'>;

/** Says that a worker is alive, renews its leases, and stops the turns that it must give up. */
export async function beat(
  engine: Engine,
  worker: WorkerProfile,
  turns: Turn[],
  usage: Usage | undefined,
): Promise<void> {
  const { db } = engine;
  const until = sql<Date>`clock_timestamp() + ${engine.leaseMillis} * interval '1 ms'`;
  const status = { aliveUntil: until, draining: worker.draining, usage: toJson(usage ?? null) };
  await db
    .insertInto('workers')
    .values({ ...worker, ...status, host: hostname(), pid: process.pid })
    .onConflict((conflict) => conflict.column('id').doUpdateSet(status))
    .execute();
  // One row at a time, so that a heartbeat can never deadlock with a change to a run.
  for (const turn of turns) {
    const { claim, controller, settings } = turn;
    const held = await db
      .updateTable('tasks')
      .set({ leaseUntil: until })
      .where('token', '=', claim.token)
      .returning('stop')
      .executeTakeFirst();
    if (!held) controller.abort(new Interruption('superseded', 'another attempt has taken over'));
    else if (held.stop) controller.abort(new Interruption('cancel', 'cancelled'));
    if (!held || settings === undefined) continue;
    await db
      .updateTable('attempts')
      .set({ settings: toJson(settings) })
      .where(sql<boolean>`(run, node, number) = (${claim.run}, ${claim.node}, ${claim.attempt})`)
      .execute();
    turn.settings = undefined;
  }
}

export function liveWorkers({ db }: Engine): Promise<WorkerRow[]> {
  return db
    .selectFrom('workers')
    .selectAll()
    .where('aliveUntil', '>', sql<Date>`now()`)
    .orderBy('startedAt')
    .execute();
}
