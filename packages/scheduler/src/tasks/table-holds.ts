import { PermanentError } from '@headrace/flow';
import { sql } from 'kysely';
import { type Db, lockUntilCommit } from '../record/database.ts';
import { WAITING_FOR_POSITION } from './positions.ts';

/** A run's claim on tables. It ends by itself, when the nodes that write them have ended. */
export interface TableHold {
  tables: string[];
  writers: string[];
  /** For a run that writes what it has worked out from the same tables. */
  exclusive: boolean;
}

const LOCK = 'table holds';

/** No node begins to write a table during `work`, which must be brief. */
export function withNoNewWrites<T>(db: Db, work: (trx: Db) => Promise<T>): Promise<T> {
  return db.transaction().execute(async (trx) => {
    await sql`set local idle_in_transaction_session_timeout = 0`.execute(trx);
    await lockUntilCommit(trx, LOCK);
    return work(trx);
  });
}

/** What `holdTables` gives in place of a run, while an undo, a restore or a drop has the tables. */
export const CLAIMED = 'claimed';

/** The SQL for whether a row of `table_holds`, named `hold`, still counts. */
export const IS_HELD = sql`exists (
  select from tasks
  where tasks.run = hold.run and node = any(writers)
    and phase in ('blocked', 'ready', 'running', 'paused', 'calling')
)`;

/** Takes a hold, or gives the run that stands in the way. A run's callers never do. */
export function holdTables(db: Db, run: string, hold: TableHold): Promise<string | undefined> {
  const { tables, writers, exclusive } = hold;
  return db.transaction().execute(async (trx) => {
    await lockUntilCommit(trx, LOCK);
    await sql`
      delete from table_holds using runs where runs.id = run and status <> 'running'
    `.execute(trx);
    const { rows } = await sql<{ run: string; covers: boolean }>`
      with recursive callers (id) as (
        select parent_run from runs where id = ${run}
        union select parent_run from callers join runs using (id)
      )
      select run, tables @> ${tables} and (exclusive or not ${exclusive})
        and writers @> ${writers} as covers
      from table_holds hold
      where tables && ${tables} and not exists (select from callers where id = run)
        and (run = ${run} or exclusive or ${exclusive}) and ${IS_HELD}
      union all
      select ${CLAIMED}, false from table_claims where tables && ${tables} and until > now()
    `.execute(trx);
    if (rows.some((it) => it.run === run && it.covers)) return undefined;
    const other = rows.find((it) => it.run !== run);
    if (other) await refuseDeadlock(trx, run, other.run);
    else
      await trx
        .insertInto('tableHolds')
        .values({ run, ...hold })
        .execute();
    return other?.run;
  });
}

/** The holder may be waiting for a run that it called, and that one for the asking run to end. */
async function refuseDeadlock(trx: Db, run: string, holder: string): Promise<void> {
  const { rows } = await sql<{ flow: string }>`
    with recursive called as (
      select * from runs where parent_run = ${holder} and finished_at is null
      union all
      select runs.* from called join runs on runs.parent_run = called.id
      where runs.finished_at is null
    ), asking as (
      select * from runs where id = ${run}
      union all select runs.* from asking join runs on runs.id = asking.parent_run
    )
    select flow from called join asking using (flow)
    where case called.status
      when 'queued' then called.date = asking.date or called.created_at < now() - interval '10 s'
      else exists (select from positions where run = asking.id)
        and exists (select from tasks where run = called.id and note = ${WAITING_FOR_POSITION})
    end
  `.execute(trx);
  if (!rows[0]) return;
  throw new PermanentError(
    `run ${holder} is changing this table and has called ${rows[0].flow}, which must wait for ` +
      'this run. This run gives way. Retry it once that one has ended',
  );
}
