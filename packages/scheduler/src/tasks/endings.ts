import {
  type Done,
  formatMillis,
  isWithoutData,
  type Json,
  limitsOf,
  MAIN_PORT,
  type Pause,
  type Skip,
  toMillis,
} from '@headrace/flow';
import { dispatch, notPublished } from '../runs/advance.ts';
import { type RunState, type TaskState, update } from '../runs/state.ts';

export interface Failure {
  failure: string;
  /** Whether it would repeat, so that `retry` does not apply. */
  permanent?: boolean;
}

/** The attempt was cut off through no fault of its own. */
export interface Loss {
  loss: 'crash' | 'shutdown';
}

/**
 * How the nodes that publish together ended, by name. If nothing was published, only the culprit.
 */
export interface Together {
  together: Record<string, Done | Skip | Failure>;
}

/** What the other nodes need for an attempt of their own in the record. */
interface SharedTurn {
  worker: string;
  millis: number;
  settings: Record<string, Json>;
}

export type Ending = Done | Skip | Pause | Failure | Loss | (Together & SharedTurn);

/** A task that takes its worker down each time must not be tried for ever. */
const MAX_CRASHES = 10;
const MAX_ERROR_CHARACTERS = 8000;

/** Gives up the task's token, which voids its locks and anything more that the attempt reports. */
export function release(state: RunState, task: TaskState): void {
  update(state, task, { token: null, leaseUntil: null, note: null });
}

export function timeoutFailure(timeout: string | undefined): Failure {
  return { failure: `timed out after ${timeout}` };
}

/** Applies the way in which a task's turn on a worker ended. */
export function endTurn(state: RunState, task: TaskState, ending: Ending): void {
  const { stop } = task;
  release(state, task);
  task.stop = null;
  const interrupted = 'failure' in ending || 'loss' in ending || 'pause' in ending;
  if (stop === 'cancel' && interrupted) finish(state, task, 'cancelled', { error: null });
  else if ('failure' in ending) fail(state, task, ending);
  else if ('loss' in ending) lose(state, task, ending);
  else if ('pause' in ending) pause(state, task, ending);
  else if ('skip' in ending) finish(state, task, 'skipped', { note: ending.skip, error: null });
  else if ('together' in ending) endTogether(state, task, ending);
  else succeed(state, task, ending);
}

function endTogether(state: RunState, first: TaskState, turn: Together & SharedTurn): void {
  const startedAt = new Date(state.now.getTime() - turn.millis);
  for (const [node, ending] of Object.entries(turn.together)) {
    const task = state.tasks.get(node);
    if (!task) continue;
    const attempt = { attempts: 1, takenBy: turn.worker, startedAt, settings: turn.settings[node] };
    if (task !== first) update(state, task, attempt);
    endTurn(state, task, 'failure' in ending ? { ...ending, permanent: true } : ending);
  }
  const [culprit = first.node] = Object.keys(turn.together);
  if (Object.hasOwn(turn.together, first.node)) return;
  finish(state, first, 'skipped', { note: notPublished(culprit), afterFailure: true, error: null });
}

function finish(
  state: RunState,
  task: TaskState,
  phase: 'succeeded' | 'failed' | 'cancelled' | 'skipped',
  changes: Partial<TaskState>,
): void {
  update(state, task, { ...changes, phase, attemptStatus: phase, finishedAt: state.now });
}

function succeed(state: RunState, task: TaskState, done: Done): void {
  const { outputs = {}, result = {}, shortfall } = done;
  const main = outputs[MAIN_PORT];
  finish(state, task, isWithoutData(shortfall?.kind) ? 'skipped' : 'succeeded', {
    outputs,
    result,
    rows: done.rows ?? (main?.kind === 'rows' ? main.rows : null),
    shortfall: shortfall?.kind ?? null,
    note: shortfall?.reason ?? null,
    error: null,
  });
}

function fail(state: RunState, task: TaskState, { failure, permanent }: Failure): void {
  const { retry } = limitsOf(state.flow, task.node);
  const changes = { failures: task.failures + 1, error: failure.slice(0, MAX_ERROR_CHARACTERS) };
  if (permanent || !retry || changes.failures > retry.times) {
    finish(state, task, 'failed', changes);
    return;
  }
  const wait = toMillis(retry.wait);
  const note = `Retry ${changes.failures} of ${retry.times} follows after ${formatMillis(wait)}`;
  update(state, task, { ...changes, note, attemptStatus: 'failed' });
  dispatch(state, task, 'ready', wait);
}

function lose(state: RunState, task: TaskState, { loss }: Loss): void {
  const losses = task.losses + (loss === 'crash' ? 1 : 0);
  if (losses >= MAX_CRASHES) {
    const error = `its worker died ${losses} times while running it. It may need more memory`;
    finish(state, task, 'failed', { losses, error });
    return;
  }
  const error = loss === 'crash' ? 'its worker stopped answering' : 'its worker was shut down';
  update(state, task, { losses, error, note: 'Waiting for another worker', attemptStatus: 'lost' });
  dispatch(state, task, 'ready', 0);
}

function pause(state: RunState, task: TaskState, { pause }: Pause): void {
  if (pause.beforeStart) task.deadline = null;
  const left = task.deadline ? task.deadline.getTime() - state.now.getTime() : pause.millis;
  task.note = pause.reason;
  dispatch(state, task, 'paused', Math.min(pause.millis, left));
}
