import {
  type Batch,
  type Json,
  NOTHING_NEW,
  type Outcome,
  PermanentError,
  type Status,
} from '@headrace/flow';
import { sql } from 'kysely';
import { type Db, lockUntilCommit, newId, toJson } from '../record/database.ts';
import type { Claim } from './claim.ts';
import { isCurrent } from './locks.ts';

/** What tells a batch from every other, whichever run reads it. */
export interface BatchName {
  id: string;
  date: string;
}

interface Held<Mark> extends BatchName {
  run: string;
  status: Status;
  range: Batch<Mark>;
}

const WAIT: { instead: Outcome } = {
  instead: {
    pause: { millis: 500, reason: 'Waiting for the run before it to end', beforeStart: true },
  },
};

/** See `TakeBatch`. The batch is in the record before any of it is read. */
export async function takeBatch<Mark extends Json>(
  db: Db,
  claim: Pick<Claim, 'run' | 'node' | 'flow' | 'date' | 'token'>,
  position: string,
  findEnd: (from: Mark | null) => Promise<Mark | undefined>,
): Promise<Batch<Mark> | { instead: Outcome }> {
  const { run, node, flow } = claim;
  const own = await db
    .selectFrom('batches')
    .select(['range', 'position'])
    .where('run', '=', run)
    .where('node', '=', node)
    .executeTakeFirst();
  if (own?.position === position) return own.range as Batch<Mark>;

  const last = await lastBatch<Mark>(db, flow, position);
  if (own || last?.run === run) {
    const cause = own ? 'was recorded for another position' : `shares "${position}" with a node`;
    throw new PermanentError(`this node's batch ${cause}. Check "position", and start a new run`);
  }
  if (last?.status === 'running') return WAIT;
  let next: (BatchName & { range: Batch<Mark> }) | undefined = last;
  if (!last || last.status === 'succeeded' || last.status === 'skipped') {
    const from = last?.range.to ?? null;
    const to = await findEnd(from);
    next = to === undefined ? undefined : { id: newId(), date: claim.date, range: { from, to } };
  }
  if (!next) return { instead: NOTHING_NEW };

  const { id, date, range } = next;
  return db.transaction().execute(async (trx) => {
    await lockUntilCommit(trx, `position ${flow} ${position}`);
    const isUnmoved = (await lastBatch(trx, flow, position))?.run === last?.run;
    if (!isUnmoved || !(await isCurrent(trx, claim.token))) return WAIT;
    const row = { run, node, id, date, position, range: toJson(range) };
    await trx.insertInto('batches').values(row).execute();
    await trx
      .insertInto('positions')
      .values({ flow, name: position, run, node })
      .onConflict((conflict) => conflict.columns(['flow', 'name']).doUpdateSet({ run, node }))
      .execute();
    return range;
  });
}

async function lastBatch<Mark>(
  db: Db,
  flow: string,
  name: string,
): Promise<Held<Mark> | undefined> {
  const { rows } = await sql<Held<Mark>>`
    select batches.id, batches.date, range, run, status
    from positions join batches using (run, node) join runs on runs.id = run
    where (positions.flow, name) = (${flow}, ${name})
  `.execute(db);
  return rows[0];
}

export function batchesOf(db: Db, run: string, nodes: string[]): Promise<BatchName[]> {
  const own = db.selectFrom('batches').select(['id', 'date']).where('run', '=', run);
  return own.where('node', 'in', nodes).orderBy('node').execute();
}

/** A retry reads what its run read. If that is still owed, the retry now answers for it. */
export async function inheritBatches(trx: Db, old: string, run: string): Promise<void> {
  await sql`
    with copied as (
      insert into batches (run, node, id, date, position, range)
      select ${run}, node, id, date, position, range from batches where run = ${old}
    )
    update positions set run = ${run}
    where run = ${old} and (select status from runs where id = ${old}) in ('failed', 'cancelled')
  `.execute(trx);
}
