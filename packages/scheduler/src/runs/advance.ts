import {
  dependenciesOf,
  type FlowNode,
  isFinished,
  isWithoutData,
  limitsOf,
  publicationOf,
} from '@headrace/flow';
import { labelQueue, poolQueue, SHARED_QUEUE } from '../dispatch/queues.ts';
import { type RunState, statusOf, type TaskState, update } from './state.ts';

const hasEnded = (task: TaskState): boolean => isFinished(statusOf(task.phase));
const isFailure = (task: TaskState): boolean => task.phase === 'failed' || task.afterFailure;

/** Moves a run as far as it can go without a worker: readies, skips, cancels and finishes. */
export function advance(state: RunState): void {
  const { run, tasks } = state;
  if (isFinished(run.status)) return;
  if (run.stopping) stopTasks(state);
  else if (run.status === 'running') unblockTasks(state);
  else return;
  if ([...tasks.values()].every(hasEnded)) finishRun(state);
}

/** Puts a task on its queue, as a new turn so that any earlier job for it is void. */
export function dispatch(
  state: RunState,
  task: TaskState,
  phase: 'ready' | 'paused',
  delay: number,
): void {
  const label = limitsOf(state.flow, task.node).worker;
  const unlabelled = state.run.pool ? poolQueue(state.run.pool) : SHARED_QUEUE;
  update(state, task, {
    phase,
    turn: task.turn + 1,
    queue: label ? labelQueue(label) : unlabelled,
    dueAt: new Date(state.now.getTime() + delay),
  });
}

const tasksOf = (state: RunState, ids: string[]): TaskState[] =>
  ids.flatMap((id) => state.tasks.get(id) ?? []);

function unblockTasks(state: RunState): void {
  const { publishers } = publicationOf(state.flow);
  for (let skippedAny = true; skippedAny; ) {
    skippedAny = publishers.length > 0 && unblockPublishers(state);
    for (const [id, node] of Object.entries(state.flow.nodes)) {
      const task = state.tasks.get(id);
      if (task?.phase !== 'blocked' || publishers.includes(id)) continue;
      const before = tasksOf(state, dependenciesOf(node));
      if (!before.every(hasEnded)) continue;
      if (skipIfDue(state, task, before)) skippedAny = true;
      else start(state, task);
    }
  }
}

/**
 * Starts the first of the nodes that publish together. It does the work of the others, which stay
 * blocked until its report ends them too. Gives whether any was skipped.
 */
function unblockPublishers(state: RunState): boolean {
  const { publishers, before } = publicationOf(state.flow);
  const all = tasksOf(state, [...before, ...publishers]);
  const waiting = tasksOf(state, publishers).filter(({ phase }) => phase === 'blocked');
  if (!all.every((task) => hasEnded(task) || waiting.includes(task))) return false;
  const failed = all.find(({ phase }) => phase === 'failed');
  for (const task of waiting) {
    if (failed) skip(state, task, notPublished(failed.node), true);
    else skipIfDue(state, task, tasksOf(state, dependenciesOf(nodeOf(state, task))));
  }
  const [first, ...others] = waiting.filter(({ phase }) => phase === 'blocked');
  if (first) start(state, first);
  for (const task of others) update(state, task, { note: `Publishing with "${first?.node}"` });
  return waiting.some(hasEnded);
}

export const notPublished = (node: string): string => `Not published, because "${node}" failed`;

const nodeOf = ({ flow }: RunState, task: TaskState): FlowNode => flow.nodes[task.node] as FlowNode;

function start(state: RunState, task: TaskState): void {
  const { worker } = limitsOf(state.flow, task.node);
  dispatch(state, task, 'ready', 0);
  if (worker) task.note = `Waiting for a worker labelled "${worker}"`;
}

function skip(state: RunState, task: TaskState, note: string, afterFailure: boolean): void {
  update(state, task, { phase: 'skipped', note, afterFailure, finishedAt: state.now });
}

function skipIfDue(state: RunState, task: TaskState, before: TaskState[]): boolean {
  const note = reasonToSkip(nodeOf(state, task), before);
  if (note) skip(state, task, note, before.some(isFailure));
  return note !== undefined;
}

function reasonToSkip({ runIf }: FlowNode, before: TaskState[]): string | undefined {
  const failure = before.find(isFailure);
  if (runIf === 'always') return undefined;
  if (runIf === 'failure') return failure ? undefined : 'Nothing before it failed';
  if (failure?.phase === 'failed') return `"${failure.node}" failed`;
  if (failure) return failure.note ?? 'A node before it failed';
  const skipped = before.find((task) => task.phase === 'skipped');
  if (!skipped || runIf === 'no-failure') return undefined;
  return `"${skipped.node}" ${skipped.shortfall ? 'found no data' : 'was skipped'}`;
}

/** A task that is at work is only asked to stop. The run ends when it has. */
function stopTasks(state: RunState): void {
  for (const task of state.tasks.values()) {
    if (hasEnded(task) || task.stop === 'cancel') continue;
    if (task.phase === 'running' || task.phase === 'calling') {
      update(state, task, { stop: 'cancel' });
      continue;
    }
    if (task.phase === 'paused') task.attemptStatus = 'cancelled';
    update(state, task, { phase: 'cancelled', note: null, finishedAt: state.now });
  }
}

function finishRun({ run, flow, tasks, now }: RunState): void {
  const all = Object.keys(flow.nodes).flatMap((id) => tasks.get(id) ?? []);
  const failed = all.find((task) => task.phase === 'failed');
  const lacking =
    all.find((task) => task.shortfall === 'empty') ??
    all.find((task) => task.shortfall === 'short') ??
    all.find((task) => task.shortfall);
  const inner = new Set(Object.values(flow.nodes).flatMap(dependenciesOf));
  const reachedAnEnd = all.some(
    (task) =>
      task.phase === 'succeeded' &&
      !inner.has(task.node) &&
      flow.nodes[task.node]?.runIf !== 'always',
  );
  run.finishedAt = now;
  if (run.status === 'queued' || all.some((task) => task.phase === 'cancelled')) {
    run.status = 'cancelled';
  } else if (failed) {
    run.status = 'failed';
    run.note = `node "${failed.node}": ${failed.error}`;
  } else {
    run.status = isWithoutData(lacking?.shortfall) && !reachedAnEnd ? 'skipped' : 'succeeded';
    run.shortfall = lacking?.shortfall ?? null;
    run.note = lacking?.note ?? null;
  }
}
