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
import { lastingName } from '../flows/identity.ts';
import type { Version } from '../flows/versions.ts';
import { type Db, lockUntilCommit, newId, toJson } from '../record/database.ts';
import { addWarning } from '../runs/warnings.ts';
import { fateOf } from './batch-fate.ts';
import type { Claim } from './claim.ts';
import { isCurrent } from './locks.ts';
import { headOf, movePosition, type PositionKey, plainName, storedName } from './positions.ts';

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
    pause: { millis: 500, reason: 'Waiting for the run before it to end', beforeStart: true },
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
    await trx.insertInto('batches').values(row).execute();
    await movePosition(trx, position, head, { run, node });
    if (fate?.is === 'owed' && fate.missed) {
      await addWarning(trx, run, { node, message: stillOwed(...fate.missed) });
    }
    return range;
  });
}

/** Gives false if a retry has taken the batch meanwhile. */
async function giveUp(trx: Db, id: string): Promise<boolean> {
  const unshared = trx.updateTable('batches').where('id', '=', id).where('shared', '=', false);
  return (await unshared.set({ givenUp: true }).executeTakeFirst()).numUpdatedRows > 0;
}

function stillOwed(sink: string, cause: string): string {
  const why = sink === cause ? 'was skipped' : `was skipped with "${cause}"`;
  return (
    `read its last batch again, because "${sink}" ${why} and never got it. Newer rows wait for ` +
    `the run after "${sink}" has it. To go on without "${cause}", give the node that follows it ` +
    '"runIf: no-failure"'
  );
}

export function batchesOf(db: Db, run: string, nodes: string[]): Promise<BatchName[]> {
  const own = db.selectFrom('batches').select(['id', 'date']).where('run', '=', run);
  return own.where('node', 'in', nodes).orderBy('node').execute();
}

/** The nodes of a run whose rows a later batch has. It locks the rest against being given up. */
export async function givenUpBatches(trx: Db, run: string): Promise<string[]> {
  const own = trx.updateTable('batches').set({ shared: true }).where('run', '=', run);
  const batches = await own.returning(['node', 'givenUp']).execute();
  return batches.filter((batch) => batch.givenUp).map((batch) => batch.node);
}

interface Reading {
  run: string;
  version: Version;
}

/**
 * A retry reads what its run read, also where the reader has been renamed since. If that
 * run failed, the retry now answers for the batch.
 */
export async function inheritBatches(trx: Db, old: Reading, retry: Reading): Promise<void> {
  const { identity, definition } = retry.version;
  const ids = new Map(Object.keys(definition.nodes).map((id) => [lastingName(identity, id), id]));
  const own = trx.selectFrom('batches').select('node').where('run', '=', old.run);
  for (const { node } of await own.where('givenUp', '=', false).execute()) {
    const heir = ids.get(lastingName(old.version.identity, node));
    if (heir === undefined) continue;
    await sql`
      with copied as (
        insert into batches (run, node, id, date, position, range)
        select ${retry.run}, ${heir}, id, date, position, range from batches
        where (run, node) = (${old.run}, ${node})
      )
      update positions set run = ${retry.run}, node = ${heir}
      where (run, node) = (${old.run}, ${node})
        and (select status from runs where id = ${old.run}) in ('failed', 'cancelled')
    `.execute(trx);
  }
}
