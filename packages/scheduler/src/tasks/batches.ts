import {
  type Batch,
  type FlowNode,
  type Json,
  NOTHING_NEW,
  type Outcome,
  PermanentError,
} from '@headrace/flow';
import type { Engine } from '../engine.ts';
import { type Db, lockUntilCommit, newId, toJson } from '../record/database.ts';
import { addWarning } from '../runs/warnings.ts';
import { fateOf } from './batch-fate.ts';
import { warningsOfTaking } from './batch-warnings.ts';
import type { Claim } from './claim.ts';
import { isCurrent } from './locks.ts';
import {
  headOf,
  movePosition,
  type PositionKey,
  plainName,
  storedName,
  WAITING_FOR_POSITION,
} from './positions.ts';

/** What tells a batch from every other, whichever run reads it. */
export interface BatchName {
  id: string;
  date: string;
}

export interface BatchRequest<Mark> {
  position: PositionKey;
  findEnd(from: Mark | null): Promise<Mark | undefined>;
  /** Whether a node changes anything outside its run. Those are the nodes that a batch is for. */
  hasEffects(node: FlowNode): boolean;
}

const WAIT: { instead: Outcome } = {
  instead: {
    pause: { millis: 500, reason: WAITING_FOR_POSITION, beforeStart: true },
  },
};

/** See `TakeBatch`. The batch is in the record before any of it is read. */
export async function takeBatch<Mark extends Json>(
  engine: Engine,
  { run, node, date, token }: Pick<Claim, 'run' | 'node' | 'date' | 'token'>,
  { position, findEnd, hasEffects }: BatchRequest<Mark>,
): Promise<Batch<Mark> | { instead: Outcome }> {
  const { db } = engine;
  const own = await db
    .selectFrom('batches')
    .select(['range', 'position'])
    .where('run', '=', run)
    .where('node', '=', node)
    .executeTakeFirst();
  if (own && plainName(own.position) === position.name) return own.range as Batch<Mark>;

  const head = await headOf(db, position);
  if (own || head?.run === run) {
    const cause = own
      ? 'was recorded for another position'
      : `shares "${position.name}" with a node`;
    throw new PermanentError(`this node's batch ${cause}. Check "position", and start a new run`);
  }
  const fate = head && (await fateOf(engine, head, run, hasEffects));
  if (fate?.is === 'in-use') return WAIT;
  let next = head && { id: head.id, date: head.date, range: head.range, shared: true };
  if (fate?.is !== 'owed') {
    const from = (head?.range[fate?.is === 'unstored' ? 'from' : 'to'] ?? null) as Mark | null;
    const to = await findEnd(from);
    next = to === undefined ? undefined : { id: newId(), date, range: { from, to }, shared: false };
  }
  if (!next) return { instead: NOTHING_NEW };

  const row = { ...next, run, node, position: storedName(position), range: toJson(next.range) };
  const range = next.range as Batch<Mark>;
  return db.transaction().execute(async (trx) => {
    await lockUntilCommit(trx, `position ${position.flow} ${position.name}`);
    const now = await headOf(trx, position);
    if (now?.run !== head?.run || !(await isCurrent(trx, token))) return WAIT;
    if (head && fate?.is === 'unstored' && !(await giveUp(trx, head.id))) return WAIT;
    for (const message of await warningsOfTaking(trx, { run, position, head, fate })) {
      await addWarning(trx, run, { node, message });
    }
    await trx.insertInto('batches').values(row).execute();
    await movePosition(trx, position, head, { run, node });
    return range;
  });
}

/** Gives false if a retry has taken the batch meanwhile. */
async function giveUp(trx: Db, id: string): Promise<boolean> {
  const unshared = trx.updateTable('batches').where('id', '=', id).where('shared', '=', false);
  return (await unshared.set({ givenUp: true }).executeTakeFirst()).numUpdatedRows > 0;
}

export function batchesOf(db: Db, run: string, nodes: string[]): Promise<BatchName[]> {
  const own = db.selectFrom('batches').select(['id', 'date']).where('run', '=', run);
  return own.where('node', 'in', nodes).orderBy('node').execute();
}
