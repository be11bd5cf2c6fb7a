import type { Done } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { lastingName } from '../flows/identity.ts';
import type { Version } from '../flows/versions.ts';
import type { Db } from '../record/database.ts';
import type { RunRow, TaskRow } from '../record/tables.ts';
import { IS_LAST_BATCH } from './positions.ts';

/**
 * The readers whose rows a retry must not keep: a later batch has them, or has been stored over
 * what this run failed to store. It also locks the run's batches against being given up.
 */
export async function outdatedReaders(
  trx: Db,
  run: Pick<RunRow, 'id' | 'status'>,
): Promise<string[]> {
  const { rows } = await sql<{ node: string; givenUp: boolean; isLast: boolean }>`
    update batches own set shared = true where run = ${run.id}
    returning node, given_up, ${IS_LAST_BATCH} as is_last
  `.execute(trx);
  return rows
    .filter(({ givenUp, isLast }) => givenUp || (!isLast && run.status !== 'succeeded'))
    .map(({ node }) => node);
}

export interface OtherHolder extends Pick<RunRow, 'createdAt'> {
  run: string;
  node: string;
  /** What the node gave, if it is known to have succeeded. */
  done: Done | undefined;
  /** Whether the run no longer answers for the batches, as after an undo. */
  givenUp: boolean;
}

/** The node with this lasting name, in each other run that had all of these batches. */
export async function othersWithBatches(
  { db, versions }: Engine,
  run: string,
  name: string,
  ids: string[],
): Promise<OtherHolder[]> {
  const { rows } = await sql<
    Pick<RunRow, 'flow' | 'version' | 'createdAt'> &
      Pick<TaskRow, 'run' | 'node' | 'phase' | 'rows' | 'result'> &
      Pick<OtherHolder, 'givenUp'>
  >`
    select flow, version, created_at, run, node, phase, rows, result, given_up
    from runs join tasks on run = runs.id join (
      select run, bool_or(given_up) as given_up from batches
      where id = any(${ids}) and run <> ${run}
      group by run having count(*) = ${ids.length}
    ) holders using (run)
    where reused_from is null
  `.execute(db);
  const others: OtherHolder[] = [];
  for (const { flow, version, phase, rows: count, result, ...task } of rows) {
    const { identity } = await versions.get(db, flow, version);
    const done = phase === 'succeeded' ? { rows: count ?? 0, result: result ?? {} } : undefined;
    if (lastingName(identity, task.node) === name) others.push({ ...task, done });
  }
  return others;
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
