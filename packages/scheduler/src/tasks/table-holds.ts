import { sql } from 'kysely';
import { type Db, lockUntilCommit } from '../record/database.ts';

/** A run's claim on tables. It ends by itself, when the nodes that write them have ended. */
export interface TableHold {
  tables: string[];
  writers: string[];
  /** For a run that writes what it has worked out from the same tables. */
  exclusive: boolean;
}

const LOCK = 'table holds';

/** No node begins to write a table during `work`, which must be brief. */
export function withNoNewWrites(db: Db, work: () => Promise<void>): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await sql`set local idle_in_transaction_session_timeout = 0`.execute(trx);
    await lockUntilCommit(trx, LOCK);
    await work();
  });
}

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
        and (run = ${run} or exclusive or ${exclusive})
        and exists (
          select from tasks
          where tasks.run = hold.run and node = any(writers)
            and phase in ('blocked', 'ready', 'running', 'paused', 'calling')
        )
    `.execute(trx);
    if (rows.some((it) => it.run === run && it.covers)) return undefined;
    const other = rows.find((it) => it.run !== run);
    if (!other)
      await trx
        .insertInto('tableHolds')
        .values({ run, ...hold })
        .execute();
    return other?.run;
  });
}
