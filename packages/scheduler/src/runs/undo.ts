import type { FlowNode } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { type Db, toJson } from '../record/database.ts';
import type { RunRow } from '../record/tables.ts';
import { fateOf } from '../tasks/batch-fate.ts';
import { lockPosition, plainName } from '../tasks/positions.ts';
import { withNoNewWrites } from '../tasks/table-holds.ts';
import { withCalls, withTries } from './family.ts';

/** The unfinished runs that build on any of these: their callers, and whoever has their batches. */
export async function unfinishedAround(db: Db, ids: string[]): Promise<string[]> {
  const { rows } = await sql<{ id: string }>`
    select id from runs
    where status in ('queued', 'running') and (
      id = any(${ids}) or retry_of = any(${ids})
      or id in (select parent_run from runs where id = any(${ids}))
      or id in (
        select other.run from batches own join batches other using (id) where own.run = any(${ids})
      )
    )
    order by number
  `.execute(db);
  return rows.map((row) => row.id);
}

/** A reader's batch that the next run is to read again. */
export interface Rewind extends Pick<RunRow, 'flow' | 'version' | 'number'> {
  id: string;
  run: string;
  node: string;
  position: string;
}

/**
 * The batches of these runs, except those that stay stored when they are undone: by an earlier run,
 * or, if these runs wrote nothing, by any other.
 */
export async function findRewinds(
  engine: Engine,
  ids: string[],
  { wrote, hasEffects }: { wrote: boolean; hasEffects(node: FlowNode): boolean },
): Promise<Rewind[]> {
  const { rows } = await sql<Rewind>`
    select batches.id, run, node, position, flow, version, number
    from batches join runs on runs.id = run
    where run = any(${ids}) and not given_up order by number, node
  `.execute(engine.db);
  const rewinds: Rewind[] = [];
  for (const batch of rows) {
    const stands = ({ run, number }: { run: string; number: number }): boolean =>
      !ids.includes(run) && (!wrote || number < batch.number);
    const fate = await fateOf(engine, { id: batch.id, shared: true }, '', hasEffects, stands);
    if (fate.is !== 'delivered') rewinds.push(batch);
  }
  return rewinds;
}

/**
 * Notes who is undoing a run, or with null that nobody is. The tables change next, so after a
 * crash, or in a backup that is taken meanwhile, this note is what gets the positions rewound.
 */
export function setUndoing(db: Db, id: string, by: string | null): Promise<void> {
  return withNoNewWrites(db, async (trx) => {
    await trx.updateTable('runs').set({ undoing: by }).where('id', '=', id).execute();
  });
}

export async function listUndoing(db: Db): Promise<{ id: string; by: string }[]> {
  const { rows } = await sql<{ id: string; by: string }>`
    select id, undoing as by from runs where undoing is not null
  `.execute(db);
  return rows;
}

export interface Undone {
  runs: RunRow[];
  by: string;
  rewinds: Rewind[];
  /** Whether the runs left anything outside the tables, which may go by a batch's id. */
  leftTraces: boolean;
}

/** Marks runs as undone, and rewinds their positions. Doing it again changes nothing. */
export async function recordUndone(engine: Engine, undone: Undone): Promise<void> {
  const { runs, by, rewinds, leftTraces } = undone;
  const ids = runs.map(({ id }) => id);
  await engine.db.transaction().execute(async (trx) => {
    const { numAffectedRows } = await sql`
      update runs set undoing = null, undone = ${toJson({ at: new Date().toISOString(), by })}
      where id = any(${ids}) and undone is null
    `.execute(trx);
    if (!numAffectedRows) return;
    for (const { id, run, node, ...batch } of rewinds) {
      const { identity } = await engine.versions.get(trx, batch.flow, batch.version);
      const position = { flow: identity.flow, name: plainName(batch.position) };
      await lockPosition(trx, position);
      await sql`
        insert into rewound (id, flow, name, run, node, may_grow)
        values (
          ${id}, ${position.flow}, ${position.name}, ${run}, ${node},
          not ${leftTraces} and not exists (
            select from batches where id = ${id} and run <> all(${ids}) and not given_up
          )
        )
        on conflict (id) do update set
          run = excluded.run, node = excluded.node, may_grow = excluded.may_grow, taken_by = null
      `.execute(trx);
    }
    await sql`update batches set given_up = true where run = any(${ids})`.execute(trx);
  });
  for (const { id, flow } of runs.filter((it) => it.flow === runs[0]?.flow)) {
    engine.events.publish({ type: 'run', id, flow, finished: true }, true);
  }
}

/**
 * For when the rows of undone runs are restored. Each of their batches must then be read again as
 * it was, so that it takes the place of those rows.
 */
export async function keepBatchesApart(db: Db, ids: string[]): Promise<void> {
  await sql`
    ${withTries(ids)}
    update rewound set may_grow = false where run in (select id from family)
  `.execute(db);
}

/**
 * Notes that a restore or a drop takes back the writes that made a table's versions after
 * `version`. Format 1 gave a write no number, and all its writes are in version 1.
 */
export async function noteTakenBack(db: Db, table: string, version: number): Promise<void> {
  await sql`
    update tasks set taken_back = true
    where result ->> 'table' = ${table} and result -> 'partitions' is not null
      and coalesce(result -> 'version', '1') > to_jsonb(${version}::integer) and not taken_back
  `.execute(db);
}

/** The nodes of a run whose work has been taken back: their own, a called run's, or reused work. */
export async function undoneNodes(db: Db, id: string): Promise<string[]> {
  const called = sql`
    select id from runs
    where (parent_run, parent_node) = (coalesce(own.reused_from, own.run), own.node)`;
  const isUndone = sql`(undone is not null or undoing is not null)`;
  const { rows } = await sql<{ node: string }>`
    select node from tasks own
    where run = ${id} and (
      taken_back
      or exists (select from runs where id in (own.run, own.reused_from) and ${isUndone})
      or exists (
        ${withCalls(called)}
        select from family join runs using (id)
        where ${isUndone} or exists (select from tasks where run = runs.id and taken_back)
      )
    )
  `.execute(db);
  return rows.map((row) => row.node);
}
