import type { Done } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { lastingName } from '../flows/identity.ts';
import type { Version } from '../flows/versions.ts';
import type { Db } from '../record/database.ts';
import type { RunRow, TaskRow } from '../record/tables.ts';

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
    returning node, given_up,
      exists (select from positions join batches using (run, node) where id = own.id) as is_last
  `.execute(trx);
  return rows
    .filter(({ givenUp, isLast }) => givenUp || (!isLast && run.status !== 'succeeded'))
    .map(({ node }) => node);
}

/** What the node with this lasting name gave in another run that had all of these batches. */
export async function doneWithBatches(
  { db, versions }: Engine,
  run: string,
  name: string,
  ids: string[],
): Promise<Done | undefined> {
  const { rows } = await sql<
    Pick<RunRow, 'flow' | 'version'> & Pick<TaskRow, 'node' | 'rows' | 'result'>
  >`
    select flow, version, node, rows, result from runs join tasks on run = runs.id
    where phase = 'succeeded' and run in (
      select run from batches where id = any(${ids}) and run <> ${run}
      group by run having count(*) = ${ids.length}
    )
  `.execute(db);
  for (const task of rows) {
    const { identity } = await versions.get(db, task.flow, task.version);
    if (lastingName(identity, task.node) === name)
      return { rows: task.rows ?? 0, result: task.result ?? {} };
  }
  return undefined;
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
