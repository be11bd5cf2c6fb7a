import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { type Db, toJson } from '../record/database.ts';
import { type RunState, TASK_STATE } from './state.ts';

/** Locks a run until the transaction ends, and reads it. Every change to a run starts here. */
export async function lockRun(engine: Engine, trx: Db, id: string): Promise<RunState | undefined> {
  const run = await trx
    .selectFrom('runs')
    .selectAll()
    .where('id', '=', id)
    .forNoKeyUpdate()
    .executeTakeFirst();
  if (!run) return undefined;
  // A statement of its own, so that it sees what the lock's previous holder wrote.
  const rows = await trx
    .selectFrom('tasks')
    .select([...TASK_STATE, sql<Date>`statement_timestamp()`.as('now')])
    .where('run', '=', id)
    .execute();
  const { definition } = await engine.versions.get(trx, run.flow, run.version);
  return {
    run,
    flow: definition,
    tasks: new Map(rows.map(({ now: _, ...task }) => [task.node, task])),
    changed: new Set(),
    now: rows[0]?.now ?? new Date(),
  };
}

export async function saveTasks(trx: Db, { run, changed, now }: RunState): Promise<void> {
  if (changed.size === 0) return;
  await sql`
    with changed as (
      select * from json_to_recordset(${toJson([...changed])}) as changed (
        node text, phase text, turn integer, queue text, "dueAt" timestamptz, attempts integer,
        failures integer, losses integer, token uuid,
        deadline timestamptz, stop text, "afterFailure" boolean, shortfall text, note text,
        error text, rows bigint, outputs jsonb, result jsonb, "finishedAt" timestamptz,
        settings json, "attemptStatus" text
      )
    ), attempt as (
      update attempts set
        status = coalesce(c."attemptStatus", attempts.status),
        error = case when c."attemptStatus" is not null then c.error end,
        finished_at = case when c."attemptStatus" is not null then ${now}::timestamptz end,
        settings = coalesce(c.settings, attempts.settings)
      from changed c
      where (attempts.run, attempts.node, attempts.number) = (${run.id}, c.node, c.attempts)
        and attempts.status = 'running'
    )
    update tasks set
      phase = c.phase, turn = c.turn, queue = c.queue, due_at = c."dueAt",
      failures = c.failures, losses = c.losses, token = c.token, deadline = c.deadline,
      lease_until = case when c.token is not null then tasks.lease_until end,
      stop = c.stop, after_failure = c."afterFailure", shortfall = c.shortfall, note = c.note,
      error = c.error, rows = c.rows, finished_at = c."finishedAt",
      outputs = coalesce(c.outputs, tasks.outputs), result = coalesce(c.result, tasks.result)
    from changed c
    where tasks.run = ${run.id} and tasks.node = c.node
  `.execute(trx);
}

export async function saveRun(trx: Db, { run }: RunState): Promise<void> {
  const { status, stopping, shortfall, startedAt, finishedAt } = run;
  const note = run.note?.replaceAll('\0', '\uFFFD') ?? null;
  await trx
    .updateTable('runs')
    .set({ status, stopping, note, shortfall, startedAt, finishedAt })
    .where('id', '=', run.id)
    .execute();
}
