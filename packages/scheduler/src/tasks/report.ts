import type { Calls, Json } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import { advance } from '../runs/advance.ts';
import { startCalls } from '../runs/calls.ts';
import { type RunState, type TaskState, update } from '../runs/state.ts';
import { readRun } from '../runs/store.ts';
import { transition, transitionFrom } from '../runs/transition.ts';
import type { Claim } from './claim.ts';
import { type Ending, endTurn } from './endings.ts';

export interface TurnReport {
  ending: Ending | Calls;
  /** What is left of the node's `timeout`, for a task that goes on waiting. */
  millisLeft: number | undefined;
  settings: Json | undefined;
  offer?: Offer | undefined;
}

/** A worker's offer to take one of the tasks that its report makes ready, in the same commit. */
export interface Offer {
  worker: string;
  /** The queue to which the slot belongs. */
  queue: string;
  token: string;
}

/**
 * Records how a turn ended, and gives the next task if the offer was taken up. A report from a
 * superseded attempt is refused, in silence. Repeating one changes nothing, and gives the same.
 */
export async function reportTurn(
  engine: Engine,
  claim: Claim,
  report: TurnReport,
): Promise<Claim | undefined> {
  const { ending, offer } = report;
  if ('calls' in ending) {
    await transition(engine, claim.run, async (state, step) => {
      const task = takeNotes(state, claim, report);
      if (task) await startCalls(step, state, task, ending.calls);
    });
    return undefined;
  }

  let next: Claim | undefined;
  const change = (state: RunState): void => {
    const task = takeNotes(state, claim, report);
    if (task) endTurn(state, task, ending);
    if (task && offer) takeSuccessor(state, offer);
    next = offer && claimOf(state, offer, claim);
  };
  const known = claim.known ?? (await readRun(engine, engine.db, claim.run));
  // The change alters it, so a repeat of this report must read afresh.
  claim.known = undefined;
  if (known && (await transitionFrom(engine, known, change))) return next;
  next = undefined;
  await transition(engine, claim.run, change);
  return next;
}

/** Gives the claim's task, unless it has been superseded. */
function takeNotes(state: RunState, claim: Claim, report: TurnReport): TaskState | undefined {
  const { millisLeft, settings } = report;
  const task = state.tasks.get(claim.node);
  if (task?.token !== claim.token) return undefined;
  if (settings !== undefined) task.settings = settings;
  if (millisLeft !== undefined) task.deadline = new Date(state.now.getTime() + millisLeft);
  return task;
}

/** Only a first attempt: a retry has its wait, and a task that was handed back its queue. */
function takeSuccessor(state: RunState, { worker, queue, token }: Offer): void {
  advance(state);
  const task = [...state.changed].find(
    (it) => it.phase === 'ready' && it.attempts === 0 && it.queue === queue,
  );
  if (!task) return;
  const taken = { takenBy: worker, startedAt: state.now };
  update(state, task, { phase: 'running', attempts: 1, token, note: null, ...taken });
}

function claimOf(state: RunState, { token }: Offer, last: Claim): Claim | undefined {
  const task = [...state.tasks.values()].find((it) => it.token === token);
  const fresh = { attempt: 1, memo: null, resumed: false, millisLeft: null };
  return task && { ...last, ...fresh, node: task.node, token, known: state };
}
