import { createDatabase } from '../../../../test/support/project.ts';

/** A connection to a new database on the suite's Postgres. */
export async function newPostgres() {
  const { hostname, port, username, password, pathname } = new URL(await createDatabase());
  const database = pathname.slice(1);
  return { type: 'postgres', host: hostname, port, user: username, password, database };
}
