import { join } from 'node:path';
import {
  type Batch,
  type Column,
  codeField,
  isNumericType,
  type Outcome,
  SettingError,
} from '@headrace/flow';
import { requireColumn } from '@headrace/lake';
import { z } from 'zod';
import { databaseConnectionTypes } from '../connections/databases.ts';
import type { Database } from '../databases/database.ts';
import { inUtc, MOMENT } from '../databases/mysql-moments.ts';
import { positionField, sqlSummary } from '../lake-settings.ts';
import { defineProcessor, type RunContext } from '../processor.ts';
import { allRows, columnsOf } from '../sql-engines/engine.ts';
import {
  bindStatement,
  openSqlEngine,
  sqlConnectionField,
  zoneOf,
} from '../sql-engines/run-script.ts';
import { saveResult } from '../sql-engines/save-result.ts';
import { prepareStatements, quoteIdentifier, quoteString } from '../sql-engines/sql-text.ts';

const settings = z.strictObject({
  connection: sqlConnectionField(databaseConnectionTypes).meta({
    description: 'The Postgres or MySQL database to ask.',
  }),
  sql: codeField('sql').meta({
    title: 'SQL',
    language: 'sql',
    description:
      "One query in the server's own dialect. `$date`, `$start`, `$end` and each param are values.",
  }),
  incremental: z
    .string()
    .min(1)
    .optional()
    .meta({
      description:
        'A column of the result that only grows, such as an id or the time of the last change. Each ' +
        'run then reads the rows past the greatest value that the one before it read.',
    }),
  position: positionField("By default the node's id and the column."),
});

type Context = RunContext<z.infer<typeof settings>>;

export const queryDatabase = defineProcessor({
  name: 'QueryDatabase',
  description: 'Reads rows from Postgres or MySQL: all that a query gives, or only the new ones.',
  category: 'Get',
  aliases: ['QueryDatabaseTable', 'Postgres', 'MySQL', 'MariaDB'],
  input: null,
  outputs: { out: 'rows' },
  settings,
  example: { connection: 'shop', sql: 'select * from orders', incremental: 'updated_at' },
  // The server sees to that: the transaction is read-only.
  hasSideEffects: () => false,
  batchSource: ['connection', 'sql'],
  carriesOn: ({ connection, incremental }) => incremental && [connection, incremental],
  summary: ({ sql }) => sqlSummary(sql),

  async run(context) {
    const { settings, values, lake, workDir, signal, sample } = context;
    const zone = zoneOf(context);
    const database = await openSqlEngine(
      context,
      settings.connection,
      databaseConnectionTypes,
      zone,
    );
    try {
      const [query, other] = prepareStatements(settings.sql, values, database.dialect);
      if (!query || other) throw new SettingError(['sql'], 'the SQL must be one query');
      // In MySQL, DDL would end a transaction first, and then be free of its mode.
      if (database.dialect === 'mysql')
        await allRows(database, 'set session transaction read only');
      await allRows(database, 'start transaction read only');
      const bound = await bindStatement(database, query.written, values);
      const all = `(${bound}\n) as source`;
      const chosen = sample
        ? `select * from ${all} limit ${sample.rows + 1}`
        : settings.incremental
          ? await newRows(context, database, all, settings.incremental)
          : bound;
      if (typeof chosen !== 'string') return chosen;
      const result = await database.read(chosen);
      const path = join(workDir, 'rows.parquet');
      const out = await lake.withSession(signal, (session) => saveResult(session, result, path));
      return { outputs: { out } };
    } finally {
      await database.close();
    }
  },
});

/** The query for this run's batch. */
async function newRows(
  { settings, task, takeBatch, log }: Context,
  database: Database,
  all: string,
  incremental: string,
): Promise<string | Outcome> {
  const columns = await columnsOf(database, all);
  const column = requireColumn(columns, incremental, ['incremental'], 'the result');
  const name = quoteIdentifier(column.name, database.dialect);
  // MySQL shows a moment without its offset, so a position is kept in UTC whatever the zone.
  const isZoned = database.dialect === 'mysql' && column.type === MOMENT;
  const value = isZoned ? inUtc(name) : name;
  const after = (from: Batch<string>['from']): string => {
    if (from === null) return 'true';
    const start = literal(from, column, database);
    const indexed = isZoned ? `${name} > ${start} - interval 1 day and ` : '';
    return `${indexed}${value} > ${start}`;
  };

  const position = settings.position ?? `${task.lastingName}.${column.name}`;
  const batch = await takeBatch<string>(position, async (from) => {
    const [[end] = []] = await allRows(
      database,
      `select max(${value}) from ${all} where ${after(from)}`,
    );
    return end === null ? undefined : String(end);
  });
  if ('instead' in batch) return batch.instead;
  log.info(
    `Reading ${column.name} ${batch.from === null ? '' : `after ${batch.from} `}up to ${batch.to}`,
  );
  const end = literal(batch.to, column, database);
  return `select * from ${all} where ${after(batch.from)} and ${value} <= ${end}`;
}

/** MySQL would compare a 64-bit id with text as a double. */
function literal(value: string, { type }: Column, { dialect }: Database): string {
  const isBare = dialect === 'mysql' && isNumericType(type) && /^-?\d+(\.\d+)?$/.test(value);
  return isBare ? value : quoteString(value, dialect);
}
