import { UserError } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import { migrate } from '../record/migrate.ts';
import { MIGRATIONS } from '../record/migrations/index.ts';
import { withNoNewWrites } from '../tasks/table-holds.ts';
import { cancelUnfinished } from './copied.ts';

/** What a dump holds, besides each table's rows as lines of JSON. */
export interface DumpContents {
  /** How many migrations its tables have had. */
  migrations: number;
  /** In an order in which no row comes before one that it refers to. */
  tables: { name: string; rows: number }[];
}

/** These mean nothing without the processes or the database that wrote them. */
const LEFT_OUT = [
  'migrations',
  'installation',
  'workers',
  'locks',
  'login_attempts',
  'serving',
  'table_holds',
  'table_claims',
];
const BATCH = 2000;

/**
 * Reads the whole record as of one moment, while others go on writing. What `atThatMoment` sees of
 * the lake holds no rows of a run, or of a batch, that the dump does not know.
 */
export function dumpRecord(
  engine: Engine,
  write: (table: string, lines: string[]) => Promise<void>,
  atThatMoment: () => Promise<void>,
): Promise<DumpContents> {
  return engine.db
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute(async (trx) => {
      await sql`set local idle_in_transaction_session_timeout = 0`.execute(trx);
      await withNoNewWrites(engine.db, async () => {
        // The first query fixes what the transaction sees.
        await sql`select`.execute(trx);
        await atThatMoment();
      });
      const tables: DumpContents['tables'] = [];
      for (const name of await tablesOf(trx, engine.schema)) {
        if (LEFT_OUT.includes(name)) continue;
        const all = sql`select row_to_json(it)::text as line from ${sql.id(name)} it`;
        await sql`declare dump cursor for ${all}`.execute(trx);
        const table = { name, rows: 0 };
        for (let more = true; more; ) {
          const { rows } = await sql<{ line: string }>`fetch ${sql.lit(BATCH)} dump`.execute(trx);
          await write(
            name,
            rows.map((row) => row.line),
          );
          table.rows += rows.length;
          more = rows.length === BATCH;
        }
        await sql`close dump`.execute(trx);
        tables.push(table);
      }
      return { migrations: MIGRATIONS.length, tables };
    });
}

/** Each after the tables that it refers to. */
async function tablesOf(trx: Db, schema: string): Promise<string[]> {
  const { rows } = await sql<{ name: string }>`
    with recursive depths (oid, depth) as (
      select oid, 0 from pg_class where relnamespace = ${schema}::regnamespace and relkind = 'r'
      union
      select conrelid, depth + 1 from depths join pg_constraint on confrelid = depths.oid
      where conrelid <> confrelid
    )
    select relname as name from depths join pg_class using (oid)
    group by relname order by max(depth), relname
  `.execute(trx);
  return rows.map((row) => row.name);
}

/**
 * Fills a record that has no runs from a dump, all or nothing. One from an earlier release is loaded
 * into that release's tables, and then migrated.
 */
export async function loadRecord(
  engine: Engine,
  contents: DumpContents,
  read: (table: string) => AsyncIterable<string>,
  beforeCommit: () => Promise<void>,
): Promise<void> {
  if (contents.migrations > MIGRATIONS.length) {
    throw new UserError('this backup was made by a newer Headrace. Upgrade to restore it');
  }
  await engine.db.transaction().execute(async (trx) => {
    await sql`set local idle_in_transaction_session_timeout = 0`.execute(trx);
    for (const table of ['runs', 'users', 'secrets', 'audit'] as const) {
      if (await trx.selectFrom(table).selectAll().limit(1).executeTakeFirst()) {
        throw new UserError(`the database has ${table} rows already. Restore into a new one`);
      }
    }
    const old = await tablesOf(trx, engine.schema);
    await sql`drop table ${sql.join(old.map((name) => sql.id(name)))}`.execute(trx);
    await migrate(trx, engine.schema, MIGRATIONS.slice(0, contents.migrations));
    for (const { name, rows } of contents.tables) {
      const loaded = await loadTable(trx, name, read(name));
      if (loaded !== rows)
        throw new UserError(`the backup is damaged: ${name} has ${loaded} of ${rows} rows`);
    }
    await restartCounters(trx, engine.schema);
    await migrate(trx, engine.schema, MIGRATIONS);
    // Their work files are not in a backup, so they cannot go on.
    await cancelUnfinished(trx, 'It was unfinished when the backup was made');
    await sql`update runs set swept = 1 where swept = 0`.execute(trx);
    await beforeCommit();
  });
}

async function loadTable(trx: Db, name: string, lines: AsyncIterable<string>): Promise<number> {
  let batch: string[] = [];
  let count = 0;
  const flush = async (): Promise<void> => {
    await sql`
      insert into ${sql.id(name)} overriding system value
      select * from json_populate_recordset(null::${sql.id(name)}, ${`[${batch.join()}]`})
    `.execute(trx);
    count += batch.length;
    batch = [];
  };
  for await (const line of lines) if (batch.push(line) === BATCH) await flush();
  await flush();
  return count;
}

async function restartCounters(trx: Db, schema: string): Promise<void> {
  const { rows } = await sql<{ owner: string; counter: string }>`
    select table_name as owner, column_name as counter from information_schema.columns
    where table_schema = ${schema} and is_identity = 'YES'
  `.execute(trx);
  for (const { owner, counter } of rows) {
    await sql`
      select setval(pg_get_serial_sequence(${owner}, ${counter}), max(${sql.id(counter)}))
      from ${sql.id(owner)}
    `.execute(trx);
  }
}
