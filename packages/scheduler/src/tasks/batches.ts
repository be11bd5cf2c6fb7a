import { isDeepStrictEqual } from 'node:util';
import {
  type Batch,
  type FlowNode,
  type Json,
  NOTHING_NEW,
  type Outcome,
  PermanentError,
} from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { type Db, newId, toJson } from '../record/database.ts';
import { addWarning } from '../runs/warnings.ts';
import { fateOf } from './batch-fate.ts';
import { warningsOfTaking } from './batch-warnings.ts';
import type { Claim } from './claim.ts';
import { isCurrent } from './locks.ts';
import {
  headOf,
  IS_LAST_BATCH,
  lockPosition,
  movePosition,
  type PositionKey,
  plainName,
  storedName,
  WAITING_FOR_POSITION,
} from './positions.ts';
import { isUnbroken, listRewound, settleRewound, stillRewound } from './rewound.ts';

/** What tells a batch from every other, whichever run reads it. */
export interface BatchName {
  id: string;
  date: string;
  /** Whether the position has moved on to a later batch. */
  isLate: boolean;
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
  const rewound = await listRewound(db, position);
  const owed = await stillRewound(engine, rewound, run, hasEffects);
  if (fate?.is === 'in-use' || owed === 'in-use') return WAIT;

  const [oldest] = owed;
  const grows = oldest !== undefined && isUnbroken(owed, head);
  const again = oldest ?? (fate?.is === 'owed' ? head : undefined);
  let range = again?.range;
  if (!again || grows) {
    const end = fate?.is === 'unstored' ? 'from' : 'to';
    const from = (oldest ? oldest.range.from : (head?.range[end] ?? null)) as Mark | null;
    const to = await findEnd(from);
    range = to === undefined ? undefined : { from, to };
  }
  if (!range) return { instead: NOTHING_NEW };

  const name = again ? { id: again.id, date: again.date } : { id: newId(), date };
  const row = { ...name, run, node, position: storedName(position), range: toJson(range) };
  return db.transaction().execute(async (trx) => {
    await lockPosition(trx, position);
    const now = await headOf(trx, position);
    if (now?.run !== head?.run || !(await isCurrent(trx, token))) return WAIT;
    if (!isDeepStrictEqual(await listRewound(trx, position), rewound)) return WAIT;
    if (head && !again && fate?.is === 'unstored' && !(await giveUp(trx, head.id))) return WAIT;
    const taking = { run, position, head, fate: oldest ? undefined : fate };
    for (const message of await warningsOfTaking(trx, taking)) {
      await addWarning(trx, run, { node, message });
    }
    await trx
      .insertInto('batches')
      .values({ ...row, shared: again !== undefined })
      .execute();
    if (rewound.length > 0) {
      const done = rewound.filter((it) => it !== oldest && (grows || !owed.includes(it)));
      await settleRewound(trx, done, { id: name.id, run });
    }
    if (!oldest || grows || oldest.id === head?.id) {
      await movePosition(trx, position, head, { run, node });
    }
    return range as Batch<Mark>;
  });
}

/** Gives false if a retry has taken the batch meanwhile. */
async function giveUp(trx: Db, id: string): Promise<boolean> {
  const unshared = trx.updateTable('batches').where('id', '=', id).where('shared', '=', false);
  return (await unshared.set({ givenUp: true }).executeTakeFirst()).numUpdatedRows > 0;
}

export function batchesOf(db: Db, run: string, nodes: string[]): Promise<BatchName[]> {
  const isLate = sql<boolean>`not ${IS_LAST_BATCH}`;
  const own = db.selectFrom('batches as own').select(['id', 'date', isLate.as('isLate')]);
  return own.where('run', '=', run).where('node', 'in', nodes).orderBy('node').execute();
}
