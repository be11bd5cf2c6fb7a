import { sql } from 'kysely';
import type { Db } from '../record/database.ts';

/** A record whose files were copied from another installation's. */
export interface CopiedRecord {
  /** The UUID that it is to have. */
  installation: string;
  /** Whether the original was running, and so goes on with the runs that were unfinished. */
  wasInUse: boolean;
}

/** Gives a copy queues of its own, and none of the original's work. Harmless to repeat. */
export async function setApart(trx: Db, { installation, wasInUse }: CopiedRecord): Promise<void> {
  const { rows } = await sql`
    update installation set id = ${installation} where id <> ${installation} returning id
  `.execute(trx);
  if (rows.length === 0) return;
  await sql`delete from workers; delete from serving`.execute(trx);
  if (wasInUse) await cancelUnfinished(trx, 'It was unfinished when the data folder was copied');
}

/** For a record in which no worker is at work. */
export async function cancelUnfinished(trx: Db, note: string): Promise<void> {
  await sql`
    update tasks set phase = 'cancelled', token = null, lease_until = null, finished_at = now()
    where finished_at is null and reused_from is null;
    update attempts set status = 'lost', finished_at = now() where status = 'running';
    update runs set status = 'cancelled', finished_at = now(), note = ${sql.lit(note)}
    where finished_at is null;
    update backfills set status = 'cancelled', finished_at = now() where status = 'running';
    delete from locks;
  `.execute(trx);
}
