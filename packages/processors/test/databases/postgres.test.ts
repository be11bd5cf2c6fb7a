import { expect, test } from 'vitest';
import { executeSql } from '../../src/cluster/execute-sql.ts';
import { prepareStatements } from '../../src/sql-engines/sql-text.ts';
import { createRunner } from '../runner.ts';
import { newPostgres } from './postgres.ts';
import { databaseSuite } from './suite.ts';
import { zoneSuite } from './zone-suite.ts';

let connection: ReturnType<typeof newPostgres> | undefined;

databaseSuite(() => (connection ??= newPostgres()), {
  sleep: 'select pg_sleep(600)',
  running: "select count(*) from pg_stat_activity where query = 'select pg_sleep(600)'",
});

zoneSuite(() => (connection ??= newPostgres()), { instant: 'timestamptz', clock: 'timestamp' });

test("a function's body, an escaped string and a nested comment hide what is in them", () => {
  const first = "do $body$ select 1; $date $$ $body$ E'\\';$date' /* /* */ ; */ 1";
  const statements = prepareStatements(`${first}; select 'a\\'; select 3`, {}, 'postgres');
  expect(statements.map((it) => it.bound)).toEqual([first, "select 'a\\'", 'select 3']);
});

test.each(['copy (select 1) to stdout', 'create temp table t (n int); copy t from stdin'])(
  '%s is refused',
  async (sql) => {
    const options = { connections: { db: await newPostgres() } };
    const running = (await createRunner()).run(executeSql, { connection: 'db', sql }, options);
    await expect(running).rejects.toThrow('COPY with STDIN or STDOUT is not supported');
  },
);
