import type { Calls, Json, Outputs, Status } from '@headrace/flow';
import { sql } from 'kysely';
import type { Job } from '../dispatch/backends.ts';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import type { RunRow } from '../record/tables.ts';
import { startCalls } from '../runs/calls.ts';
import { statusOf } from '../runs/state.ts';
import { transition } from '../runs/transition.ts';
import { type Ending, endTurn } from './endings.ts';

/** A task that one worker now holds. */
export interface Claim
  extends Pick<RunRow, 'flow' | 'version' | 'date' | 'params' | 'input' | 'callKey' | 'trusted'> {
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
}

/** Takes the task that a job names, unless the job is stale. Repeating it changes nothing. */
export async function claimTask(
  engine: Engine,
  { run, node, turn }: Job,
  worker: string,
  token: string,
): Promise<Claim | undefined> {
  const { rows } = await sql<Claim>`
    with run as (
      select * from runs where id = ${run} for share
    ), claimed as (
      update tasks set
        phase = 'running', token = ${token}, worker = ${worker}, note = null, error = null,
        lease_until = clock_timestamp() + ${engine.leaseMillis} * interval '1 ms',
        attempts = attempts + (phase = 'ready')::integer,
        deadline = case when phase <> 'ready' then deadline end,
        started_at = coalesce(tasks.started_at, clock_timestamp())
      from run
      where (tasks.run, node, turn) = (run.id, ${node}, ${turn})
        and (phase in ('ready', 'paused') or token = ${token})
      returning tasks.run, node, attempts as attempt, token, memo,
        extract(epoch from deadline - clock_timestamp())::float8 * 1000 as millis_left,
        flow, version, date, params, input, call_key, trusted
    ), begun as (
      insert into attempts (run, node, number, worker)
      select run, node, attempt, ${worker} from claimed
      on conflict do nothing
      returning number
    )
    select *, not exists (select from begun) as resumed from claimed
  `.execute(engine.db);
  const [claim] = rows;
  if (claim) engine.events.publish({ type: 'run', id: run, flow: claim.flow, finished: false });
  return claim;
}

export interface TurnReport {
  ending: Ending | Calls;
  /** What is left of the node's `timeout`, for a task that goes on waiting. */
  millisLeft: number | undefined;
  settings: Json | undefined;
}

/** Records how a turn ended. A report from a superseded attempt is refused, in silence. */
export function reportTurn(engine: Engine, claim: Claim, report: TurnReport): Promise<void> {
  const { ending, millisLeft, settings } = report;
  return transition(engine, claim.run, async (state, step) => {
    const task = state.tasks.get(claim.node);
    if (task?.token !== claim.token) return;
    if (settings !== undefined) task.settings = settings;
    if (millisLeft !== undefined) task.deadline = new Date(state.now.getTime() + millisLeft);
    if ('calls' in ending) await startCalls(step, state, task, ending.calls);
    else endTurn(state, task, ending);
  });
}

/** How an earlier node of the same run ended. */
export interface Upstream {
  status: Status;
  rows: number | null;
  error: string | null;
  outputs: Outputs;
  result: Record<string, Json>;
}

export async function readUpstream(
  db: Db,
  run: string,
  nodes: string[],
): Promise<Map<string, Upstream>> {
  if (nodes.length === 0) return new Map();
  const rows = await db
    .selectFrom('tasks')
    .select(['node', 'phase', 'rows', 'error', 'outputs', 'result'])
    .where('run', '=', run)
    .where('node', 'in', nodes)
    .execute();
  return new Map(
    rows.map(({ node, phase, rows, error, outputs, result }) => [
      node,
      { status: statusOf(phase), rows, error, outputs: outputs ?? {}, result: result ?? {} },
    ]),
  );
}
