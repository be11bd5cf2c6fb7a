import { createHash } from 'node:crypto';
import { type Batch, type ParamValues, PermanentError } from '@headrace/flow';
import { type RawBuilder, sql } from 'kysely';
import { type Db, lockUntilCommit, toJson } from '../record/database.ts';

/** Which position a reader goes on from. */
export interface PositionKey {
  /** The flow's lasting name, and its id now. */
  flow: string;
  id: string;
  name: string;
  /** The params that choose what is read. Each set of their values has a position of its own. */
  params: ParamValues;
  /** What a param counts as in a run that did not have it yet. */
  defaults: ParamValues;
}

/** The last batch that was taken from a position. */
export interface Head {
  /** The name under which it is stored, if it is. */
  stored: string | null;
  run: string;
  id: string;
  date: string;
  range: Batch;
  shared: boolean;
  /** Those of the run that took it. */
  params: ParamValues;
}

export const WAITING_FOR_POSITION = 'Waiting for the run before it to end';

export function storedName({ name, params }: PositionKey): string {
  const values = Object.entries(params).sort(([a], [b]) => (a < b ? -1 : 1));
  if (values.length === 0) return name;
  const digest = createHash('sha256').update(JSON.stringify(values)).digest('hex');
  return `${name} #${digest.slice(0, 24)}`;
}

/** A stored name without the part that stands for the params. */
export function plainName(stored: string): string {
  return stored.replace(/ #[0-9a-f]{24}$/, '');
}

/** Whether a row of `runs` has the params that choose this position. */
export function hasValuesOf({ defaults, params }: PositionKey): RawBuilder<boolean> {
  return sql`${toJson(defaults)}::jsonb || runs.params @> ${toJson(params)}::jsonb`;
}

/** Until the transaction ends, nobody else takes a batch from the position or rewinds it. */
export function lockPosition(trx: Db, key: Pick<PositionKey, 'flow' | 'name'>): Promise<void> {
  return lockUntilCommit(trx, `position ${key.flow} ${key.name}`);
}

const COLUMNS = sql`batches.run, batches.id, batches.date, range, shared, runs.params`;

/**
 * A position that was stored when the reader used other params, or by a release that kept one for
 * all values, is taken over by the values that its run had.
 */
export async function headOf(db: Db, key: PositionKey): Promise<Head | undefined> {
  const stored = sql`
    select name as stored, ${COLUMNS}
    from positions join batches using (run, node) join runs on runs.id = run
    where positions.flow = ${key.flow}`;
  const exact = await sql<Head>`${stored} and name = ${storedName(key)}`.execute(db);
  if (exact.rows.length > 0) return exact.rows[0];

  const hadValues = hasValuesOf(key);
  const { rows } = await sql<Head>`
    ${stored} and (name = ${key.name} or starts_with(name, ${`${key.name} #`})) and ${hadValues}
  `.execute(db);
  if (rows.length > 1) {
    throw new PermanentError(
      `this node has ${rows.length} positions, for the values of a param that it no longer uses. ` +
        'Use that param again, or give "position" a new name to read everything from the start',
    );
  }
  if (rows.length > 0 || Object.keys(key.params).length === 0) return rows[0];

  const earlier = await sql<Head>`
    select null as stored, ${COLUMNS} from runs join batches on run = runs.id
    where runs.flow = ${key.id} and position = ${key.name} and retry_of is null and not given_up
      and ${hadValues}
    order by number desc limit 1
  `.execute(db);
  return earlier.rows[0];
}

/** Points the position at a node's batch. */
export async function movePosition(
  trx: Db,
  key: PositionKey,
  head: Head | undefined,
  to: { run: string; node: string },
): Promise<void> {
  const [flow, name] = [key.flow, storedName(key)];
  if (head?.stored && head.stored !== name) {
    await trx
      .deleteFrom('positions')
      .where('flow', '=', flow)
      .where('name', '=', head.stored)
      .execute();
  }
  await trx
    .insertInto('positions')
    .values({ flow, name, ...to })
    .onConflict((conflict) => conflict.columns(['flow', 'name']).doUpdateSet(to))
    .execute();
}

/** Whether a position is at the batch that the query calls `own`. */
export const IS_LAST_BATCH = sql`
  exists (select from positions join batches using (run, node) where id = own.id)`;
