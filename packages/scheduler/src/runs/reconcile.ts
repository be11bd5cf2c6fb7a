import { sql } from 'kysely';
import { cancelBackfill } from '../backfills/backfills.ts';
import { feedBackfill } from '../backfills/feed.ts';
import { type Dispatch, poolQueue } from '../dispatch/queues.ts';
import type { Engine } from '../engine.ts';
import { endTurn } from '../tasks/endings.ts';
import { admit } from './admit.ts';
import { settleCalls } from './calls.ts';
import { cancelRun } from './cancel.ts';
import { startOwedRuns } from './downstream.ts';
import { transition } from './transition.ts';

/**
 * Finds in the record whatever a crash, a lost message or a lost queue has left undone, and does
 * it. Any number of processes may do so at once.
 */
export async function reconcile(engine: Engine): Promise<void> {
  const passes = [
    expireLeases,
    expireWorkers,
    settleWaiting,
    feedBackfills,
    startOwedRuns,
    admitQueued,
    redispatch,
  ];
  for (const pass of passes) await pass(engine).catch(engine.report);
}

/** Nobody could renew a lease while Postgres was down, so none ends until all have had time to. */
function expired(engine: Engine, column: string): ReturnType<typeof sql<boolean>> {
  const grace = sql`pg_postmaster_start_time() + ${engine.leaseMillis} * interval '1 ms'`;
  return sql<boolean>`greatest(${sql.ref(column)}, ${grace}) < now()`;
}

async function expireLeases(engine: Engine): Promise<void> {
  const lapsed = await engine.db
    .selectFrom('tasks')
    .select(['run', 'node'])
    .where(sql<boolean>`phase = 'running'`)
    .where(expired(engine, 'lease_until'))
    .execute();
  for (const { run, node } of lapsed) {
    await transition(engine, run, (state) => {
      const task = state.tasks.get(node);
      if (task?.leaseUntil && task.leaseUntil < state.now) endTurn(state, task, { loss: 'crash' });
    });
  }
}

/** A command that was killed takes its runs with it, as Ctrl-C would have. */
async function expireWorkers(engine: Engine): Promise<void> {
  const { db } = engine;
  const dead = await db
    .deleteFrom('workers')
    .where(expired(engine, 'alive_until'))
    .returning(['id', 'resident'])
    .execute();
  const { rows: orphans } = await sql<{ kind: 'backfill' | 'run'; id: string }>`
    select * from (
      select 'backfill' as kind, id, pool from backfills where status = 'running'
      union all
      select 'run', id, pool from runs where status in ('queued', 'running') and not stopping
    ) live
    where pool is not null and pool not in (select id from workers)
    order by kind
  `.execute(db);
  for (const { kind, id } of orphans) {
    if (kind === 'backfill') await cancelBackfill(engine, id);
    else await cancelRun(engine, id, 'The command that was running it ended');
  }
  for (const { id, resident } of dead) if (!resident) await engine.queues.remove(poolQueue(id));
}

async function settleWaiting(engine: Engine): Promise<void> {
  const { rows } = await sql<{ run: string; node: string }>`
    select run, node from tasks
    where phase = 'calling' and (
      stop is not null or deadline < now() or not exists (
        select from runs
        where (parent_run, parent_node) = (tasks.run, tasks.node)
          and status in ('queued', 'running')
      )
    )
  `.execute(engine.db);
  for (const { run, node } of rows) await settleCalls(engine, run, node);
}

async function feedBackfills(engine: Engine): Promise<void> {
  const running = engine.db.selectFrom('backfills').select('id').where('status', '=', 'running');
  for (const { id } of await running.execute()) await feedBackfill(engine, id);
}

async function admitQueued(engine: Engine): Promise<void> {
  const queued = engine.db
    .selectFrom('runs')
    .select('flow')
    .distinct()
    .where('status', '=', 'queued');
  for (const { flow } of await queued.execute()) await admit(engine, flow);
}

/** Rebuilds the queue: the tasks that have been due longest are added again. */
async function redispatch(engine: Engine): Promise<void> {
  const { rows } = await sql<Dispatch>`
    select run, node, turn, queue, background, 0 as delay
    from (
      select run, node, turn, queue, background,
        row_number() over (partition by queue order by background, due_at) as place
      from tasks join runs on runs.id = tasks.run
      where phase in ('ready', 'paused') and due_at < now() - interval '1 second'
    ) due
    where place <= 200
  `.execute(engine.db);
  await engine.queues.add(rows);
}
