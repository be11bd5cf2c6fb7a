import { connectionField, PermanentError, type SqlValues } from '@headrace/flow';
import type { z } from 'zod';
import { databaseConnectionTypes } from '../connections/databases.ts';
import { hiveConnection, impalaConnection } from '../connections/hiveserver2.ts';
import { trinoConnection } from '../connections/trino.ts';
import type { RunContext } from '../processor.ts';
import { pinBounds } from './bounds.ts';
import type { SessionZone, SqlConnectionType, SqlEngine, SqlResult } from './engine.ts';
import { prepareStatements } from './sql-text.ts';

export const sqlConnectionTypes: SqlConnectionType[] = [
  impalaConnection,
  hiveConnection,
  trinoConnection,
  ...databaseConnectionTypes,
];

export function sqlConnectionField(types: SqlConnectionType[] = sqlConnectionTypes): z.ZodString {
  return connectionField(...types.map(({ name }) => name));
}

/** Opens the connection that a node names, which may be of any of `types`. */
export async function openSqlEngine<Engine>(
  context: Pick<RunContext<unknown>, 'connection' | 'connectionType' | 'signal'>,
  name: string,
  types: SqlConnectionType<unknown, Engine>[],
  zone?: SessionZone,
): Promise<Engine> {
  context.signal.throwIfAborted();
  const type = context.connectionType(types, name);
  return type.open(await context.connection(type, name), context.signal, zone);
}

/** For a session that runs a user's SQL. Undefined for UTC. */
export function zoneOf({
  sqlTimezone,
  values,
  warn,
}: RunContext<unknown>): SessionZone | undefined {
  const { start, end } = values;
  if (sqlTimezone === 'UTC' || !start || !end) return undefined;
  return { name: sqlTimezone, start, end, warn };
}

/** One statement as written, with its values filled in for this session. */
export async function bindStatement(
  engine: SqlEngine,
  written: string,
  values: SqlValues,
): Promise<string> {
  const fitted = (await engine.fitBounds?.(written)) ?? pinBounds(written, values, engine.dialect);
  return prepareStatements(fitted, values, engine.dialect)[0]?.bound ?? fitted;
}

/** Runs statements in turn, and gives the last one's result. `before` sees each as written. */
export async function runScript(
  engine: SqlEngine,
  sql: string,
  values: SqlValues = {},
  before?: (statement: string) => Promise<void>,
): Promise<SqlResult> {
  let result: SqlResult | undefined;
  for (const { written } of prepareStatements(sql, values, engine.dialect)) {
    for await (const _ of result?.batches ?? []);
    await before?.(written);
    result = await engine.execute(await bindStatement(engine, written, values));
  }
  if (!result) throw new PermanentError('the SQL holds no statement');
  return result;
}
