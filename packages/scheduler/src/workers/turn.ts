import { type Json, limitsOf, messageOf, PermanentError, toMillis } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import { throughOutage } from '../record/outage.ts';
import { createAssignment, type Execute } from '../tasks/assignment.ts';
import type { Claim } from '../tasks/claim.ts';
import { timeoutFailure } from '../tasks/endings.ts';
import { type Offer, reportTurn, type TurnReport } from '../tasks/report.ts';

/** Why a turn was cut short. It is the `reason` of the assignment's signal. */
export class Interruption extends Error {
  constructor(
    readonly kind: 'cancel' | 'timeout' | 'shutdown' | 'superseded',
    message: string,
  ) {
    super(message);
  }
}

/** A task while a worker holds it. */
export interface Turn {
  claim: Claim;
  worker: string;
  controller: AbortController;
  /** Asked as the turn ends: whether its slot is free for the run's next task. */
  offer(): Offer | undefined;
  /** Settings that are not in the record yet. */
  settings?: Json | undefined;
}

/** How long aborted work may take to wind down before its slot is taken back regardless. */
const WIND_DOWN_MILLIS = 30_000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Does a task's work and reports it. Gives the next task, if the worker got one in return. */
export async function runTurn(
  engine: Engine,
  turn: Turn,
  execute: Execute,
  giveUp: AbortSignal,
): Promise<Claim | undefined> {
  const { claim, controller } = turn;
  const { signal } = controller;
  const version = await throughOutage(
    engine,
    () => engine.versions.get(engine.db, claim.flow, claim.version),
    giveUp,
  );
  const { timeout } = limitsOf(version.definition, claim.node);
  const allowed = timeout === undefined ? undefined : (claim.millisLeft ?? toMillis(timeout));
  const began = performance.now();
  const timers: NodeJS.Timeout[] = [];
  if (allowed !== undefined) {
    const timeOut = (): void =>
      controller.abort(new Interruption('timeout', timeoutFailure(timeout).failure));
    if (allowed <= 0) timeOut();
    else timers.push(setTimeout(timeOut, Math.min(allowed, LONGEST_TIMER)));
  }
  const settings: Record<string, Json> = {};
  const recordSettings = (node: string, used: Json): void => {
    settings[node] = used;
    if (node === claim.node) turn.settings = used;
  };

  let ending: TurnReport['ending'];
  try {
    signal.throwIfAborted();
    const abandoned = new Promise<never>((_, reject) => {
      signal.addEventListener('abort', () => timers.push(setTimeout(reject, WIND_DOWN_MILLIS)));
    });
    abandoned.catch(() => {});
    const assignment = createAssignment(engine, claim, { version, signal, recordSettings });
    const outcome = await Promise.race([execute(assignment), abandoned]);
    const shared = { worker: turn.worker, millis: performance.now() - began, settings };
    ending = 'together' in outcome ? { ...outcome, ...shared } : outcome;
  } catch (error) {
    ending = endingOf(signal.aborted ? signal.reason : error);
  }
  const millisLeft = allowed === undefined ? undefined : allowed - (performance.now() - began);
  timers.forEach(clearTimeout);
  const report = { ending, millisLeft, settings: turn.settings, offer: turn.offer() };
  return throughOutage(engine, () => reportTurn(engine, claim, report), giveUp).finally(() =>
    timers.forEach(clearTimeout),
  );
}

function endingOf(error: unknown): TurnReport['ending'] {
  if (error instanceof Interruption && error.kind === 'shutdown') return { loss: 'shutdown' };
  return { failure: messageOf(error), permanent: error instanceof PermanentError };
}
