import { isFinished } from '@headrace/flow';
import { feedBackfill } from '../backfills/feed.ts';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import { alertOnFinish } from '../upkeep/alerts.ts';
import { admit } from './admit.ts';
import { advance } from './advance.ts';
import { settleCalls } from './calls.ts';
import { startDownstream } from './downstream.ts';
import type { RunState } from './state.ts';
import { lockRun, saveRun, saveTasks } from './store.ts';

/**
 * A transaction, and the steps that follow once it has committed. Those steps only hurry things
 * along: if the process dies before them, `reconcile` finds the same work in the record.
 */
export interface Step {
  engine: Engine;
  trx: Db;
  afterCommit(next: () => unknown): void;
}

export async function inStep<T>(engine: Engine, work: (step: Step) => Promise<T>): Promise<T> {
  const following: (() => unknown)[] = [];
  const result = await engine.db
    .transaction()
    .execute((trx) => work({ engine, trx, afterCommit: (next) => following.push(next) }));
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
  if (!runChanged && state.changed.size === 0) return;
  await saveTasks(trx, state);
  if (runChanged) await saveRun(trx, state);
  step.afterCommit(() => {
    const finished = isFinished(run.status);
    engine.events.publish({ type: 'run', id, flow: run.flow, finished }, finished);
  });
  dispatchTasks(step, state);
  if (isFinished(run.status)) await followFinish(step, state);
}

function dispatchTasks({ engine, afterCommit }: Step, { run, changed, now }: RunState): void {
  const jobs = [...changed].flatMap(({ node, phase, turn, queue, dueAt }) => {
    if ((phase !== 'ready' && phase !== 'paused') || !queue || !dueAt) return [];
    const delay = dueAt.getTime() - now.getTime();
    return [{ run: run.id, node, turn, queue, delay, background: run.background }];
  });
  if (jobs.length > 0) afterCommit(() => engine.queues.add(jobs));
}

async function followFinish(step: Step, state: RunState): Promise<void> {
  const { engine, afterCommit } = step;
  const { status, flow, parentRun, parentNode, backfill } = state.run;
  if (status === 'succeeded') await startDownstream(step, state);
  await alertOnFinish(step.trx, state.run);
  if (parentRun && parentNode) afterCommit(() => settleCalls(engine, parentRun, parentNode));
  afterCommit(() => admit(engine, flow));
  if (backfill) afterCommit(() => feedBackfill(engine, backfill));
}
