import { randomBytes } from 'node:crypto';
import { CamelCasePlugin, Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { prepare, withPreparedStatements } from './prepared.ts';
import type { Tables } from './tables.ts';

/** The record, or a transaction on it. */
export type Db = Kysely<Tables>;

export function connectionOptions(url: string): pg.ClientConfig {
  return { connectionString: url, keepAlive: true, connectionTimeoutMillis: 10_000 };
}

export function openDatabase(url: string, schema: string, leaseMillis: number): Db {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    ...connectionOptions(url),
    types,
    max: 8,
    // A process that freezes inside a transaction must not hold its row locks for ever.
    options: `-c search_path=${schema} -c idle_in_transaction_session_timeout=${leaseMillis} -c jit=off`,
  });
  // A broken connection also fails the query that uses it, and that is where it is handled.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool: withPreparedStatements(pool) }),
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
  });
}

/** JSON that Postgres accepts, whatever a failing program printed. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, it) =>
    typeof it === 'string' ? it.replace(/[\0\p{Surrogate}]/gu, '\uFFFD') : it,
  );
}

/** The SQL for an advisory lock's key, given the SQL for its name. */
export const lockKey = (name: string): string =>
  `hashtextextended(current_setting('search_path') || ${name}, 0)`;

const lock = prepare<{ name: string }>(`select pg_advisory_xact_lock(${lockKey('$name')})`);

/** Waits for a lock that is held until the transaction ends. */
export async function lockUntilCommit(trx: Db, name: string): Promise<void> {
  await lock(trx, { name });
}

const ID_ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';

export function newId(): string {
  return Array.from(randomBytes(14), (byte) => ID_ALPHABET[byte % 32]).join('');
}
