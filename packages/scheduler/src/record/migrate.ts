import { UserError } from '@headrace/flow';
import { sql } from 'kysely';
import { type Db, lockUntilCommit } from './database.ts';

/**
 * Applies those of a part's numbered migrations that the database lacks, all or none. Any number of
 * processes may start at once.
 */
export async function migrate(
  db: Db,
  schema: string,
  part: string,
  migrations: string[],
): Promise<void> {
  await db.transaction().execute(async (trx) => {
    await lockUntilCommit(trx, 'migrate');
    const found = await sql<{ schema: string | null; ledger: string | null }>`
      select to_regnamespace(${schema}) as schema, to_regclass('migrations') as ledger
    `.execute(trx);
    // Not "if not exists", which needs the right to create even when there is nothing to do.
    if (!found.rows[0]?.schema) await sql`create schema ${sql.id(schema)}`.execute(trx);
    if (!found.rows[0]?.ledger) {
      await sql`
        create table migrations (
          part text,
          number integer,
          applied_at timestamptz not null default now(),
          primary key (part, number)
        )
      `.execute(trx);
    }
    const { rows } = await sql`select number from migrations where part = ${part}`.execute(trx);
    if (rows.length > migrations.length) {
      throw new UserError('this database was written by a newer Headrace. Upgrade to open it');
    }
    for (const [index, statements] of migrations.entries()) {
      if (index < rows.length) continue;
      await sql.raw(statements).execute(trx);
      await sql`insert into migrations (part, number) values (${part}, ${index + 1})`.execute(trx);
    }
  });
}
