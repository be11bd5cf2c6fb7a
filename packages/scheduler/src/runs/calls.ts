import { type FlowCall, isFinished, parsePeriod, resolveParams, UserError } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import { lastingName } from '../flows/identity.ts';
import type { Version } from '../flows/versions.ts';
import { type Db, toJson } from '../record/database.ts';
import type { Pins, RunRow } from '../record/tables.ts';
import { type Ending, endTurn, release, timeoutFailure } from '../tasks/endings.ts';
import { admit } from './admit.ts';
import { cancelCalledRuns } from './cancel.ts';
import { insertRun } from './create.ts';
import { loadsOfCalls } from './loads.ts';
import { type RunState, type TaskState, update } from './state.ts';
import { type Step, transition } from './transition.ts';
import { addWarning, warningsOfCalls } from './warnings.ts';

/** Queues the runs that a task calls. It then waits in the record, not on a worker. */
export async function startCalls(
  step: Step,
  state: RunState,
  task: TaskState,
  calls: FlowCall[],
): Promise<void> {
  if (task.stop) return endTurn(state, task, { failure: 'stopped' });
  if (calls.length === 0) return endTurn(state, task, { rows: 0 });
  const own = step.trx.selectFrom('runs').selectAll().where('id', '=', state.run.id);
  const run = await own.executeTakeFirstOrThrow();
  let planned: Planned[];
  try {
    planned = await planCalls(step, state, calls, run.pins);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return endTurn(state, task, { failure: error.message, permanent: true });
  }
  const { identity } = await step.engine.versions.get(step.trx, run.flow, run.version);
  const node = lastingName(identity, task.node);
  const loadOf = loadsOfCalls(run, node);
  for (const call of planned) {
    const { version, date, params, input, key } = call;
    await insertRun(step, version, {
      ...loadOf(call),
      trigger: 'call',
      date,
      params,
      input: input ? toJson(input) : null,
      giver: input ? `${identity.flow} ${node} ${run.date}` : null,
      callKey: key === undefined ? run.callKey : `${run.callKey ?? ''}/${key}`,
      parentRun: run.id,
      parentNode: task.node,
      parentAttempt: task.attempts,
      background: run.background,
      pool: run.pool,
      trusted: run.trusted,
      pins: run.pins,
    });
  }
  const flows = [...new Set(calls.map((call) => call.flow))];
  release(state, task);
  update(state, task, { phase: 'calling', note: `Waiting for ${flows.join(', ')}` });
  for (const flow of flows) step.afterCommit(() => admit(step.engine, flow));
}

type Planned = FlowCall & { version: Version; date: string };

/** Checks every call before any is queued, so that a mistake in the last starts none. */
async function planCalls(
  step: Step,
  state: RunState,
  calls: FlowCall[],
  pins: Pins | null,
): Promise<Planned[]> {
  const callers = await callersOf(step.trx, state.run);
  const versions = new Map<string, Version>();
  const planned: Planned[] = [];
  for (const call of calls) {
    if (callers.includes(call.flow)) {
      throw new UserError(`a flow cannot call itself: ${[...callers, call.flow].join(' → ')}`);
    }
    const version =
      versions.get(call.flow) ?? (await step.engine.versions.current(step.trx, call.flow, pins));
    versions.set(call.flow, version);
    resolveParams(version.definition, call.params ?? {});
    // By name, not by moment: the 5th in Berlin calls for the 5th in New York.
    const { date } = parsePeriod(version.definition, call.date ?? state.run.date);
    planned.push({ ...call, version, date });
  }
  return planned;
}

async function callersOf(db: Db, run: RunState['run']): Promise<string[]> {
  const flows = [run.flow];
  for (let id = run.parentRun; id !== null; ) {
    const parent = await db
      .selectFrom('runs')
      .select(['flow', 'parentRun'])
      .where('id', '=', id)
      .executeTakeFirst();
    if (parent) flows.unshift(parent.flow);
    id = parent?.parentRun ?? null;
  }
  return flows;
}

type Called = Pick<RunRow, 'flow' | 'date' | 'status' | 'note' | 'shortfall'>;

/** Ends a calling task once its runs have all ended, and stops them once it is out of time. */
export function settleCalls(engine: Engine, id: string, node: string): Promise<void> {
  return transition(engine, id, async (state, { trx, afterCommit }) => {
    const task = state.tasks.get(node);
    if (task?.phase !== 'calling') return;
    const called = await trx
      .selectFrom('runs')
      .select(['flow', 'date', 'status', 'note', 'shortfall', 'warnings'])
      .where('parentRun', '=', id)
      .where('parentNode', '=', node)
      .where('parentAttempt', '=', task.attempts)
      .orderBy('number')
      .execute();
    if (called.every((run) => isFinished(run.status))) {
      for (const message of warningsOfCalls(called)) await addWarning(trx, id, { node, message });
      const timedOut = timeoutFailure(state.flow.nodes[node]?.timeout);
      endTurn(state, task, task.stop === 'timeout' ? timedOut : endingOf(called));
      return;
    }
    const overdue = task.deadline !== null && task.deadline <= state.now;
    if (overdue && !task.stop) update(state, task, { stop: 'timeout' });
    if (task.stop) afterCommit(() => cancelCalledRuns(engine, id));
  });
}

function endingOf(called: Called[]): Ending {
  const broken = called.filter((run) => run.status === 'failed' || run.status === 'cancelled');
  const [first] = broken;
  if (first) {
    const more = broken.length > 1 ? ` (and ${broken.length - 1} more of ${called.length})` : '';
    const how = first.status === 'failed' ? `failed${more}: ${first.note}` : `was cancelled${more}`;
    return { failure: `${first.flow} for ${first.date} ${how}` };
  }
  const result = { runs: called.length };
  const lacking = called.find((run) => run.shortfall);
  if (!lacking) return { result };
  const allSkipped = called.every((run) => run.status === 'skipped');
  const allIdle = called.every((run) => run.shortfall === 'idle');
  const kind = allSkipped ? (allIdle ? 'idle' : 'empty') : 'short';
  return { result, shortfall: { kind, reason: lacking.note ?? `${lacking.flow} lacked data` } };
}
