import {
  hasFreeText,
  isFinished,
  parsePeriod,
  periodOfTick,
  resolveParams,
  type Trigger,
  toMillis,
} from '@headrace/flow';
import type { Engine } from '../engine.ts';
import type { Version } from '../flows/versions.ts';
import { lockKey, newId, toJson } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import type { Pins, RunRow } from '../record/tables.ts';
import { admit } from './admit.ts';
import { advance } from './advance.ts';
import { newState, type RunState } from './state.ts';
import { announce, inStatement, jobsOf, type Step } from './transition.ts';

const DEFAULTS = {
  background: false,
  pool: null,
  trusted: false,
  once: null,
  backfill: null,
  retryOf: null,
  parentRun: null,
  parentNode: null,
  parentAttempt: null,
  callKey: null,
  load: null,
  giver: null,
  onBatch: false,
  rerun: false,
};

export interface NewRun extends Partial<Pick<RunRow, keyof typeof DEFAULTS>> {
  trigger: Trigger;
  /** Defaults to the period that a tick at this moment would be about. */
  date?: string | undefined;
  params?: Record<string, unknown> | undefined;
  /** As JSON. */
  input?: string | null;
  pins?: Pins | null | undefined;
}

// A run goes in as running only where `admit` would start it. The shared lock keeps `admit` from
// choosing meanwhile, and the index `runs_never_overlap` refuses a period that is under way.
const insert = prepare<NewRow & { tasks: string }>(`
  with run as (
    insert into runs (
      id, flow, version, date, params, trigger, status, background, pool, trusted, once, backfill,
      retry_of, parent_run, parent_node, parent_attempt, call_key, input, due_by,
      load, giver, on_batch, rerun, pins, created_at, started_at
    )
    select
      $id, $flow::text, $version, $date::text, $params, $trigger, $status::text, $background,
      $pool::text, $trusted, $once, $backfill, $retryOf, $parentRun, $parentNode, $parentAttempt,
      $callKey, $input, $dueBy, $load, $giver, $onBatch, $rerun, $pins,
      now, case when $status = 'running' then now end
    from clock_timestamp() as now
    where case when $status = 'queued' then true else
      not exists (select from runs where (flow, date, status) = ($flow, $date, 'queued'))
      and exists (
        select from workers
        where alive_until > now() and (id = $pool or (resident and $pool is null))
      )
      and pg_advisory_xact_lock_shared(${lockKey("'admit ' || $flow")}) is not null
    end
    on conflict do nothing
    returning id, created_at
  ), task as (
    insert into tasks (run, node, phase, turn, queue, note, due_at, finished_at)
    select id, node, phase, turn, queue, note,
      case when phase = 'ready' then created_at end, case when phase = 'skipped' then created_at end
    from run, json_to_recordset($tasks) as (node text, phase text, turn int, queue text, note text)
  )
  select from run
`);

/** Adds a run of a flow's current version, and starts it if it may. Returns its id. */
export async function startRun(engine: Engine, flow: string, run: NewRun): Promise<string> {
  const version = await engine.versions.current(engine.db, flow, run.pins);
  return inStatement(engine, async (step) => {
    const started = await insertRunning(step, version, run);
    if (started) return started;
    step.afterCommit(() => admit(engine, flow));
    return insertRun(step, version, run);
  });
}

/** Adds a queued run. If there is one with the same `once` already, its id is returned instead. */
export async function insertRun(step: Step, version: Version, run: NewRun): Promise<string> {
  const row = rowOf(version, run);
  if (await insertState(step, row, newState(row, version.definition))) return row.id;
  const { id } = await step.trx
    .selectFrom('runs')
    .select('id')
    .where('flow', '=', row.flow)
    .where('once', '=', row.once)
    .executeTakeFirstOrThrow();
  return id;
}

/** Adds a run with its first tasks ready, unless it may have to wait its turn. */
async function insertRunning(step: Step, version: Version, run: NewRun): Promise<string | null> {
  if (version.definition.concurrency !== undefined) return null;
  const row: NewRow = { ...rowOf(version, run), status: 'running' };
  const state = newState(row, version.definition);
  advance(state);
  return !isFinished(state.run.status) && (await insertState(step, row, state)) ? row.id : null;
}

async function insertState(step: Step, row: NewRow, state: RunState): Promise<boolean> {
  const tasks = [...state.tasks.values()].map(({ node, phase, turn, queue, note }) => {
    return { node, phase, turn, queue, note };
  });
  const inserted = await insert(step.trx, { ...row, tasks: JSON.stringify(tasks) });
  if (inserted.length > 0) announce(step, state, jobsOf(state));
  return inserted.length > 0;
}

interface NewRow
  extends Pick<RunRow, keyof typeof DEFAULTS | 'id' | 'flow' | 'version' | 'date' | 'trigger'> {
  status: 'queued' | 'running';
  params: string;
  pins: string | null;
  dueBy: Date | null;
  input?: string | null;
}

function rowOf({ definition: flow, number }: Version, run: NewRun): NewRow {
  const { date } =
    run.date === undefined ? periodOfTick(flow, new Date()) : parsePeriod(flow, run.date);
  const values = resolveParams(flow, run.params ?? {});
  // A called run can be handed its caller's params in many forms, so it only inherits trust, as does a retry.
  const trusted =
    run.trusted || (!run.parentRun && !run.retryOf && !hasFreeText(flow.params, values));
  const dueBy =
    flow.deadline && !run.background ? new Date(Date.now() + toMillis(flow.deadline)) : null;
  const identity = { id: newId(), flow: flow.id, version: number, status: 'queued' } as const;
  const json = { params: toJson(values), pins: run.pins ? toJson(run.pins) : null };
  return { ...DEFAULTS, ...run, ...identity, ...json, date, trusted, dueBy };
}
