import { CompiledQuery, type PostgresPool, type PostgresPoolClient } from 'kysely';
import type pg from 'pg';
import type { Db } from './database.ts';

const names = new Map<string, string>();

/**
 * A statement that every run or task needs, with `$name` for each value. A connection parses and
 * plans it once, which otherwise costs Postgres more than running it does.
 */
export function prepare<Values extends object, Row = unknown>(
  source: string,
): (db: Db, values: Values) => Promise<Row[]> {
  const keys = [...new Set(source.match(/(?<=\$)\w+/g))];
  const text = source.replace(/\$(\w+)/g, (_, key) => `$${keys.indexOf(key) + 1}`);
  if (!names.has(text)) names.set(text, `headrace_${names.size}`);
  const compiled = CompiledQuery.raw(text);
  return async (db, values) => {
    const parameters = keys.map((key) => values[key as keyof Values]);
    return (await db.executeQuery<Row>({ ...compiled, parameters })).rows;
  };
}

/** Kysely names no statement, and `pg` prepares only those that have a name. */
export function withPreparedStatements(pool: pg.Pool): PostgresPool {
  return {
    async connect() {
      const client = await pool.connect();
      const query = (text: string, values: unknown[]): Promise<unknown> =>
        client.query({ name: names.get(text), text, values });
      return { query, release: client.release } as PostgresPoolClient;
    },
    end: () => pool.end(),
  };
}
