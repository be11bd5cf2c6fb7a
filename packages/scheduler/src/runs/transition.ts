import { isFinished } from '@headrace/flow';
import { feedBackfill } from '../backfills/feed.ts';
import type { Dispatch } from '../dispatch/queues.ts';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import { alertOnFinish } from '../upkeep/alerts.ts';
import { admit } from './admit.ts';
import { advance } from './advance.ts';
import { settleCalls } from './calls.ts';
import { startDownstream } from './downstream.ts';
import { dropEarlierIdleRun } from './idle.ts';
import type { RunState } from './state.ts';
import { lockRun, saveRun } from './store.ts';

/**
 * A transaction, and the steps that follow once it has committed. Those steps only hurry things
 * along: if the process dies before them, `reconcile` finds the same work in the record.
 */
export interface Step {
  engine: Engine;
  trx: Db;
  afterCommit(next: () => unknown): void;
}

type Work<T> = (step: Step) => Promise<T>;

export function inStep<T>(engine: Engine, work: Work<T>): Promise<T> {
  return followed(engine, (afterCommit) =>
    engine.db.transaction().execute((trx) => work({ engine, trx, afterCommit })),
  );
}

/** For work that writes with a single statement, which is a transaction in itself. */
export function inStatement<T>(engine: Engine, work: Work<T>): Promise<T> {
  return followed(engine, (afterCommit) => work({ engine, trx: engine.db, afterCommit }));
}

async function followed<T>(
  engine: Engine,
  commit: (afterCommit: Step['afterCommit']) => Promise<T>,
): Promise<T> {
  const following: (() => unknown)[] = [];
  const result = await commit((next) => following.push(next));
  for (const next of following) {
    try {
      await next();
    } catch (error) {
      engine.report(error);
    }
  }
  return result;
}

export type Change = (state: RunState, step: Step) => void | Promise<void>;

/** Changes one run atomically, and moves it on. No transaction waits for two runs' locks. */
export function transition(engine: Engine, id: string, change: Change): Promise<void> {
  return inStep(engine, (step) => changeRun(step, id, change));
}

export async function changeRun(step: Step, id: string, change: Change): Promise<void> {
  const { engine, trx } = step;
  const state = await lockRun(engine, trx, id);
  if (!state || isFinished(state.run.status)) return;
  const { run } = state;
  const before = { ...run };
  await change(state, step);
  advance(state);
  const runChanged = run.status !== before.status || run.stopping !== before.stopping;
  if (runChanged || state.changed.size > 0) await record(step, state);
}

/**
 * Changes a run's tasks from an earlier reading, with no lock. If the run has changed since, or
 * there is nothing to write, it gives false, and `state` is of no more use.
 */
export async function transitionFrom(
  engine: Engine,
  state: RunState,
  change: (state: RunState) => void,
): Promise<boolean> {
  state.now = new Date(Date.now() + state.clockOffset);
  change(state);
  advance(state);
  if (state.changed.size === 0) return false;
  // Most successes have no consequence in the record, and then need no transaction either.
  const ifUnheeded = state.run.status === 'succeeded';
  const commit = isFinished(state.run.status) && !ifUnheeded ? inStep : inStatement;
  return commit(engine, (step) => record(step, state, ifUnheeded));
}

async function record(step: Step, state: RunState, ifUnheeded = false): Promise<boolean> {
  const jobs = jobsOf(state);
  if (!(await saveRun(step.engine, step.trx, state, ifUnheeded))) return false;
  announce(step, state, jobs);
  if (!isFinished(state.run.status)) return true;
  if (!ifUnheeded) await recordConsequences(step, state);
  followFinish(step, state);
  return true;
}

export function jobsOf({ run, changed, now }: RunState): Dispatch[] {
  return [...changed].flatMap(({ node, phase, turn, queue, dueAt }) => {
    if ((phase !== 'ready' && phase !== 'paused') || !queue || !dueAt) return [];
    const delay = dueAt.getTime() - now.getTime();
    return [{ run: run.id, node, turn, queue, delay, background: run.background }];
  });
}

export function announce({ engine, afterCommit }: Step, { run }: RunState, jobs: Dispatch[]): void {
  const finished = isFinished(run.status);
  const event = { type: 'run', id: run.id, flow: run.flow, finished } as const;
  afterCommit(() => engine.events.publish(event, finished));
  if (jobs.length > 0) afterCommit(() => engine.queues.add(jobs));
}

async function recordConsequences(step: Step, state: RunState): Promise<void> {
  await startDownstream(step, state);
  if (state.run.status === 'skipped') await dropEarlierIdleRun(step.trx, state.run);
  await alertOnFinish(step.trx, state.run);
}

function followFinish({ engine, afterCommit }: Step, state: RunState): void {
  const { flow, parentRun, parentNode, backfill } = state.run;
  if (parentRun && parentNode) afterCommit(() => settleCalls(engine, parentRun, parentNode));
  afterCommit(() => admit(engine, flow));
  if (backfill) afterCommit(() => feedBackfill(engine, backfill));
}
