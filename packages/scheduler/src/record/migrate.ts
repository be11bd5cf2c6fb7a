import { UserError } from '@headrace/flow';
import { sql } from 'kysely';
import { type Db, lockUntilCommit } from './database.ts';

/**
 * Applies the numbered migrations that the database lacks. Within a transaction that is all or none,
 * and any number of processes may start at once.
 */
export async function migrate(trx: Db, schema: string, migrations: string[]): Promise<void> {
  await lockUntilCommit(trx, 'migrate');
  const found = await sql<{ schema: boolean; ledger: boolean }>`
    select
      exists (select from pg_namespace where nspname = ${schema}) as schema,
      exists (select from pg_tables where (schemaname, tablename) = (${schema}, 'migrations')) as ledger
  `.execute(trx);
  // Not "if not exists", which needs the right to create even when there is nothing to do.
  if (!found.rows[0]?.schema) await sql`create schema ${sql.id(schema)}`.execute(trx);
  if (!found.rows[0]?.ledger) {
    await sql`
      create table ${sql.id(schema, 'migrations')} (
        number integer primary key,
        applied_at timestamptz not null default now()
      )
    `.execute(trx);
  }
  const { rows } = await sql`select number from ${sql.id(schema, 'migrations')}`.execute(trx);
  if (rows.length > migrations.length) {
    throw new UserError('this database was written by a newer Headrace. Upgrade to open it');
  }
  for (const [index, statements] of migrations.entries()) {
    if (index < rows.length) continue;
    await sql.raw(statements).execute(trx);
    await sql`insert into migrations (number) values (${index + 1})`.execute(trx);
  }
}
