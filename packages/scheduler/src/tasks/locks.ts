import { sql } from 'kysely';
import type { Db } from '../record/database.ts';

// A lock is a row that names an attempt's token. It counts only while that attempt is current, so
// a dead or frozen worker's locks end with its lease, and a restart of Postgres ends none.

export async function tryLock(db: Db, name: string, token: string): Promise<boolean> {
  const holder = await db
    .insertInto('locks')
    .values({ name, token })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ name }))
    .returning('token')
    .executeTakeFirstOrThrow();
  if (holder.token === token) return true;
  // A second statement, whose snapshot is sure to hold the claim of the holder just read.
  const taken = await db
    .updateTable('locks')
    .set({ token })
    .where('name', '=', name)
    .where('token', '=', holder.token)
    .where(sql<boolean>`not exists (select from tasks where token = ${holder.token})`)
    .executeTakeFirst();
  return taken.numUpdatedRows > 0;
}

export async function unlock(db: Db, name: string, token: string): Promise<void> {
  await db.deleteFrom('locks').where('name', '=', name).where('token', '=', token).execute();
}

export async function isCurrent(db: Db, token: string): Promise<boolean> {
  const task = db.selectFrom('tasks').select('node').where('token', '=', token);
  return (await task.where('stop', 'is', null).executeTakeFirst()) !== undefined;
}
