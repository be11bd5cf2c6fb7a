import { type Column, didYouMean, type RowsData, type SqlValues } from '@headrace/flow';
import { NotYetError, SqlError } from '../duckdb/errors.ts';
import { storedColumns, writeRows } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { findColumn, quoteName, scanRows } from '../duckdb/sql-text.ts';
import type { PlannedTables } from '../table/planned.ts';
import { explain, type Relation } from './explain.ts';
import { exposeTables } from './expose-tables.ts';
import { parseStatement, type TableReference } from './parse.ts';
import { expandShowTables } from './show-tables.ts';

export interface QueryInput {
  name: string;
  data: Pick<RowsData, 'files' | 'columns'> | undefined;
}

/** A user's SQL and what it may refer to, besides the lake's tables. */
export interface Query {
  sql: string;
  inputs?: QueryInput[];
  values?: SqlValues;
  /** The session stays in this zone afterwards. It starts in UTC. */
  timezone?: string | undefined;
  /** For describing a query that is to run after other writes. */
  planned?: PlannedTables | undefined;
}

export interface PreparedQuery {
  /** Safe to put in brackets inside another statement. */
  sql: string;
  /** Only those that the statement uses. */
  values: SqlValues;
  columns: Column[];
  /** Rewords an error from running it. `start` is where `sql` began in what ran. */
  explain(error: unknown, start?: number): unknown;
}

/** Checks a user's query, and makes the inputs and tables that it names visible in `session`. */
export async function prepareQuery(
  session: Session,
  query: Query,
  { withRows } = { withRows: true },
): Promise<PreparedQuery> {
  if (query.timezone) await session.useTimezone(query.timezone);
  const text = expandShowTables(query.sql, session.lakeDir);
  const { sql, tables, parameters } = await parseStatement(session, text);
  const values = pickValues(sql, parameters, query.values ?? {});
  const keys = tables.map(({ schema, name }) => `${schema}.${name}`.toLowerCase());
  const named = tables.filter((_, index) => keys.indexOf(keys[index] ?? '') === index);
  const relations: Relation[] = [];
  for (const input of named.filter(({ schema }) => !schema)) {
    relations.push(await exposeInput(session, input, query.inputs ?? []));
  }
  const stored = named.filter(({ schema }) => schema);
  relations.push(...(await exposeTables(session, stored, { withRows, planned: query.planned })));
  const reword = (error: unknown, start?: number): unknown => explain(error, sql, relations, start);
  const columns = await session.describe(`from (${sql}\n)`, values).catch((error) => {
    throw reword(error, 'describe from ('.length);
  });
  return { sql: `${sql}\n`, values, columns, explain: reword };
}

/**
 * The columns that `writeQuery` would give, found without reading a row. They are unknown while a
 * table that the query names does not exist, or an input's own columns are unknown.
 */
export async function describeQuery(
  session: Session,
  query: Omit<Query, 'inputs'> & { inputs: { name: string; columns: Column[] | undefined }[] },
): Promise<Column[] | undefined> {
  const inputs = query.inputs.map(({ name, columns }) => {
    return { name, data: columns && { files: [], columns } };
  });
  try {
    const { columns } = await prepareQuery(session, { ...query, inputs }, { withRows: false });
    return storedColumns(columns);
  } catch (error) {
    if (error instanceof NotYetError) return undefined;
    throw error;
  }
}

/** Runs a user's query whose result is small. */
export async function readQuery<Row>(session: Session, query: Query): Promise<Row[]> {
  const prepared = await prepareQuery(session, query);
  return session.all<Row>(prepared.sql, prepared.values).catch((error) => {
    throw prepared.explain(error, 0);
  });
}

/** Runs a user's query into the Parquet file `path`. */
export async function writeQuery(
  session: Session,
  query: Query,
  path: string,
  limit?: number,
): Promise<RowsData> {
  const prepared = await prepareQuery(session, query);
  const sql = limit === undefined ? prepared.sql : `from (${prepared.sql}) limit ${limit}`;
  return writeRows(session, sql, path, prepared.values).catch((error) => {
    throw prepared.explain(error);
  });
}

function pickValues(sql: string, parameters: string[], values: SqlValues): SqlValues {
  const known = Object.entries(values).map(([name, value]) => ({ name, value }));
  const used = new Map<string, [string, SqlValues[string]]>();
  for (const name of parameters) {
    const found = findColumn(known, name);
    if (!found) {
      const names = known.map((value) => `$${value.name}`);
      const hint =
        didYouMean(`$${name}`, names) || (names.length ? ` Use ${names.join(', ')}.` : '');
      throw new SqlError(`no value "$${name}".${hint}`, Math.max(0, sql.indexOf(`$${name}`)));
    }
    used.set(found.name, [name, found.value]);
  }
  return Object.fromEntries(used.values());
}

async function exposeInput(
  session: Session,
  { name, offset }: TableReference,
  inputs: QueryInput[],
): Promise<Relation> {
  const input = findColumn(inputs, name);
  if (!input) {
    const names = inputs.map((other) => other.name);
    const hint = didYouMean(name, names) || ` A table is written with its schema: schema.${name}.`;
    throw new SqlError(`no ${names.length ? 'input' : 'table'} "${name}".${hint}`, offset);
  }
  if (!input.data) throw new NotYetError(`input "${name}" has not run yet`, offset);
  await session.run(
    `create or replace temp view ${quoteName(name)} as from ${scanRows(input.data)}`,
  );
  return { label: `input "${input.name}"`, columns: input.data.columns };
}
