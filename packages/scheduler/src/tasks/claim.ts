import type { Json, Outputs, Status } from '@headrace/flow';
import type { Job } from '../dispatch/backends.ts';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import type { RunRow, TaskRow } from '../record/tables.ts';
import { type RunState, statusOf } from '../runs/state.ts';

/** A task that one worker now holds. */
export interface Claim
  extends Pick<RunRow, 'flow' | 'version' | 'date' | 'params' | 'input' | 'callKey' | 'trusted'> {
  background: boolean;
  /** Shared by the runs that add their rows once between them, as a run and its retry do. */
  load: string;
  giver: string | null;
  onBatch: boolean;
  rerun: boolean;
  run: string;
  node: string;
  attempt: number;
  token: string;
  /** What an earlier turn saved. */
  memo: Json;
  /** Whether the attempt began in an earlier turn, and paused. */
  resumed: boolean;
  /** What is left of the node's `timeout`, if it began to count in an earlier turn. */
  millisLeft: number | null;
  /** The run as this worker left it, when it took the task with its report of the one before. */
  known?: RunState | undefined;
}

const take = prepare<Job & { worker: string; token: string; lease: number }, Claim>(`
  with run as (
    update runs set revision = revision + 1 where id = $run and status = 'running' returning *
  ), claimed as (
    update tasks set
      phase = 'running', token = $token, worker = $worker, note = null, error = null,
      lease_until = clock_timestamp() + $lease * interval '1 ms',
      attempts = attempts + (phase = 'ready')::integer,
      deadline = case when phase <> 'ready' then deadline end,
      started_at = coalesce(tasks.started_at, clock_timestamp())
    from run
    where (tasks.run, node, turn) = (run.id, $node, $turn)
      and (phase in ('ready', 'paused') or token = $token)
    returning tasks.run, node, attempts as attempt, token, memo,
      extract(epoch from deadline - clock_timestamp())::float8 * 1000 as millis_left,
      flow, version, date, params, input, call_key, trusted, background,
      coalesce(load, run.id) as load, giver, on_batch, rerun
  ), begun as (
    insert into attempts (run, node, number, worker)
    select run, node, attempt, $worker from claimed
    on conflict do nothing
    returning number
  )
  select *, not exists (select from begun) as resumed from claimed
`);

/** Takes the task that a job names, unless the job is stale. It is safe to repeat. */
export async function claimTask(
  engine: Engine,
  job: Job,
  worker: string,
  token: string,
): Promise<Claim | undefined> {
  const [claim] = await take(engine.db, { ...job, worker, token, lease: engine.leaseMillis });
  if (claim) engine.events.publish({ type: 'run', id: job.run, flow: claim.flow, finished: false });
  return claim;
}

/** How an earlier node of the same run ended. */
export interface Upstream {
  status: Status;
  rows: number | null;
  error: string | null;
  outputs: Outputs;
  result: Record<string, Json>;
}

const endings = prepare<
  { run: string; nodes: string[] },
  Pick<TaskRow, 'node' | 'phase' | 'rows' | 'error' | 'outputs' | 'result'>
>(`
  select node, phase, rows, error, outputs, result from tasks where run = $run and node = any($nodes)
`);

export async function readUpstream(
  db: Db,
  run: string,
  nodes: string[],
): Promise<Map<string, Upstream>> {
  if (nodes.length === 0) return new Map();
  const rows = await endings(db, { run, nodes });
  return new Map(
    rows.map(({ node, phase, rows, error, outputs, result }) => [
      node,
      { status: statusOf(phase), rows, error, outputs: outputs ?? {}, result: result ?? {} },
    ]),
  );
}
