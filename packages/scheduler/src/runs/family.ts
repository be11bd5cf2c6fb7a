import { type RawBuilder, sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import { listRuns, type RunRecord } from './read.ts';

// A run, its retries and the same period of a resumed backfill are tries at one load. Each builds
// on those before it, so they are undone as one. A try that comes after an undo begins afresh.

const IS_SAME_LOAD = sql`
  (other.flow, other.date, coalesce(other.load, other.id), other.undone)
    is not distinct from (own.flow, own.date, coalesce(own.load, own.id), own.undone)`;

/** Defines `family`: the runs that `ids` selects, and all that they called. */
export const withCalls = (ids: RawBuilder<unknown>): RawBuilder<unknown> => sql`
  with recursive family (id) as (
    ${ids} union all select runs.id from family join runs on parent_run = family.id
  )`;

/** Defines `family`: these runs, their earlier tries, all that they called, and its retries. */
export const withTries = (ids: string[]): RawBuilder<unknown> => sql`
  with recursive family (id, is_called) as (
    select other.id, false
    from runs own join runs other on (other.flow, other.date) = (own.flow, own.date)
    where own.id = any(${ids}) and other.number <= own.number and ${IS_SAME_LOAD}
    union
    select other.id, true
    from family join runs own using (id) join runs other on other.parent_run = own.id
      or (other.retry_of = own.id and is_called and ${IS_SAME_LOAD})
  )`;

/** A run and all that it called, at any depth, oldest first. Empty if there is no such run. */
export function withCalledRuns(engine: Engine, id: string): Promise<RunRecord[]> {
  return listFamily(engine, withCalls(sql`select ${id}::text`));
}

/** The runs that an undo of this one takes back, oldest first. Empty if there is no such run. */
export function withEarlierTries(engine: Engine, id: string): Promise<RunRecord[]> {
  return listFamily(engine, withTries([id]));
}

async function listFamily(engine: Engine, family: RawBuilder<unknown>): Promise<RunRecord[]> {
  const { rows } = await sql<{ id: string }>`${family} select id from family`.execute(engine.db);
  const ids = rows.map((row) => row.id);
  return ids.length > 0 ? (await listRuns(engine, { ids, limit: ids.length })).reverse() : [];
}

/** The last try that began after this run, if any did. */
export async function laterTry(db: Db, id: string): Promise<string | undefined> {
  const { rows } = await sql<{ id: string }>`
    select other.id
    from runs own join runs other on (other.flow, other.date) = (own.flow, own.date)
    where own.id = ${id} and other.number > own.number and other.started_at is not null
      and ${IS_SAME_LOAD}
    order by other.number desc limit 1
  `.execute(db);
  return rows[0]?.id;
}
