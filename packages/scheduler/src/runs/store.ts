import type { Engine } from '../engine.ts';
import { type Db, toJson } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import { RUN_STATE, type RunState, TASK_STATE, type TaskState, WRITE_ONLY } from './state.ts';

const columns = (keys: readonly string[]): string =>
  keys.map((key) => `${key.replace(/[A-Z]/g, '_$&')} as "${key}"`).join(', ');

const lock = prepare<{ id: string }>('select from runs where id = $id for no key update');

const read = prepare<{ id: string }, RunState['run'] & { tasks: TaskState[]; now: Date }>(`
  select ${columns(RUN_STATE)}, clock_timestamp() as now, (
    select coalesce(json_agg(task), '[]')
    from (select ${columns(TASK_STATE)} from tasks where run = $id) task
  ) as tasks
  from runs where id = $id
`);

const save = prepare<
  RunState['run'] & { tasks: string; now: Date; lease: number; ifUnheeded: boolean },
  { now: Date }
>(`
  with run as (
    update runs set
      revision = revision + 1, status = $status, stopping = $stopping, note = $note,
      shortfall = $shortfall, started_at = $startedAt, finished_at = $finishedAt
    where id = $id and revision = $revision and not ($ifUnheeded and (
      exists (select from flows where upstream @> array[runs.flow])
      or exists (select from failing_flows where flow = runs.flow)
    ))
    returning id
  ), changed as (
    select changed.* from run, json_to_recordset($tasks) as changed (
      node text, phase text, turn integer, queue text, "dueAt" timestamptz, attempts integer,
      failures integer, losses integer, token uuid, deadline timestamptz, stop text,
      "afterFailure" boolean, shortfall text, note text, error text, rows bigint,
      "startedAt" timestamptz, "finishedAt" timestamptz,
      outputs jsonb, result jsonb, settings json, "attemptStatus" text, "takenBy" text
    )
  ), ended as (
    update attempts set
      status = coalesce(c."attemptStatus", attempts.status),
      error = case when c."attemptStatus" is not null then c.error end,
      finished_at = case when c."attemptStatus" is not null then $now::timestamptz end,
      settings = coalesce(c.settings, attempts.settings)
    from changed c
    where (attempts.run, attempts.node, attempts.number) = ($id, c.node, c.attempts)
      and attempts.status = 'running'
  ), begun as (
    insert into attempts
      (run, node, number, worker, started_at, status, error, settings, finished_at)
    select $id, node, attempts, "takenBy", "startedAt",
      coalesce("attemptStatus", 'running'), error, settings, "finishedAt"
    from changed where "takenBy" is not null
  ), saved as (
    update tasks set
      phase = c.phase, turn = c.turn, queue = c.queue, due_at = c."dueAt", attempts = c.attempts,
      failures = c.failures, losses = c.losses, token = c.token, deadline = c.deadline,
      worker = coalesce(c."takenBy", tasks.worker),
      lease_until = case
        when c.token is null then null
        when c."takenBy" is not null then clock_timestamp() + $lease * interval '1 ms'
        else tasks.lease_until
      end,
      stop = c.stop, after_failure = c."afterFailure", shortfall = c.shortfall, note = c.note,
      error = c.error, rows = c.rows, finished_at = c."finishedAt",
      started_at = coalesce(tasks.started_at, c."startedAt"),
      outputs = coalesce(c.outputs, tasks.outputs), result = coalesce(c.result, tasks.result)
    from changed c
    where tasks.run = $id and tasks.node = c.node
  )
  select clock_timestamp() as now from run
`);

/** Locks a run until the transaction ends, and reads it. */
export async function lockRun(engine: Engine, trx: Db, id: string): Promise<RunState | undefined> {
  await lock(trx, { id });
  // A statement of its own, so that it sees what the lock's previous holder wrote.
  return readRun(engine, trx, id);
}

export async function readRun(engine: Engine, db: Db, id: string): Promise<RunState | undefined> {
  const [row] = await read(db, { id });
  if (!row) return undefined;
  const { tasks, now, ...run } = row;
  const clockOffset = now.getTime() - Date.now();
  const { definition } = await engine.versions.get(db, run.flow, run.version);
  return {
    run,
    flow: definition,
    tasks: new Map(tasks.map((task) => [task.node, withDates(task)])),
    changed: new Set(),
    now,
    clockOffset,
  };
}

function withDates(task: TaskState): TaskState {
  for (const key of ['dueAt', 'leaseUntil', 'deadline', 'finishedAt'] as const) {
    task[key] &&= new Date(task[key]);
  }
  return task;
}

/**
 * Writes the run and its changed tasks in one statement. If the record has moved on from the
 * revision that `state` holds, it writes nothing and gives false. With `ifUnheeded` it does the same
 * if a success of this flow would start another, or be a recovery.
 */
export async function saveRun(
  engine: Engine,
  db: Db,
  state: RunState,
  ifUnheeded = false,
): Promise<boolean> {
  const { run, changed, now } = state;
  const [saved] = await save(db, {
    ...run,
    note: run.note?.replaceAll('\0', '\uFFFD') ?? null,
    tasks: toJson([...changed]),
    now,
    lease: engine.leaseMillis,
    ifUnheeded,
  });
  if (!saved) return false;
  run.revision++;
  state.clockOffset = saved.now.getTime() - Date.now();
  for (const task of changed) for (const key of WRITE_ONLY) delete task[key];
  changed.clear();
  return true;
}
