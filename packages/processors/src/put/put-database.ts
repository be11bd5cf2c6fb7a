import type { Column } from '@headrace/flow';
import { assertKeys, scanRows } from '@headrace/lake';
import { z } from 'zod';
import { databaseConnectionTypes } from '../connections/databases.ts';
import { typeOn } from '../databases/column-types.ts';
import type { Database } from '../databases/database.ts';
import { keyNames, rowsInput } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';
import { allRows } from '../sql-engines/engine.ts';
import { openSqlEngine, sqlConnectionField } from '../sql-engines/run-script.ts';
import { quoteIdentifier } from '../sql-engines/sql-text.ts';

const settings = z
  .strictObject({
    connection: sqlConnectionField(databaseConnectionTypes).meta({
      description: 'The Postgres or MySQL database to write to.',
    }),
    table: z
      .string()
      .regex(/^[^.]+(\.[^.]+)?$/, 'expected a name, or schema.name')
      .meta({
        description:
          "Its name or `schema.name`. If there is none, it is made with the input's columns.",
      }),
    mode: z.enum(['upsert', 'replace']).default('upsert').meta({
      description: '`upsert` by `keys`, or `replace` all of its rows.',
    }),
    keys: z
      .array(z.string().min(1))
      .default([])
      .meta({
        description: 'The columns that identify a row. They need a primary key or a unique index.',
        widget: 'columns',
        onlyFor: { mode: ['upsert'] },
      }),
  })
  .refine(({ mode, keys }) => (mode === 'upsert') === keys.length > 0, {
    path: ['keys'],
    error: 'is needed for mode "upsert", and only for that',
  });

export const putDatabase = defineProcessor({
  name: 'PutDatabase',
  description: 'Writes rows to a Postgres or MySQL table, in bulk and in one transaction.',
  category: 'Put',
  aliases: ['PutDatabaseRecord', 'Postgres', 'MySQL', 'MariaDB'],
  input: { kind: 'rows', min: 1, many: false },
  outputs: {},
  settings,
  example: { connection: 'shop', table: 'totals', keys: ['shop', 'day'] },
  hasSideEffects: () => true,
  summary: ({ connection, table }) => `${table} on ${connection}`,

  async columns({ settings, inputs: [input] }) {
    if (input?.columns) keyNames(settings.keys, input.columns);
    return {};
  },

  async run(context) {
    const { settings, inputs, lake, signal, log } = context;
    const { data } = rowsInput(inputs[0]);
    const keys = keyNames(settings.keys, data.columns);
    const table = settings.table.split('.');
    const database = await openSqlEngine(context, settings.connection, databaseConnectionTypes);
    const target = table.map((name) => quoteIdentifier(name, database.dialect)).join('.');
    try {
      await lake.withSession(signal, async (session) => {
        if (keys.length > 0) await assertKeys(session, scanRows(data), keys);
        // Outside the transaction, which in MySQL it would end.
        if (!(await database.exists(table))) {
          await context.assertCurrent();
          await allRows(database, createTable(database, target, data.columns, keys));
          log.info(`Created ${settings.table}`);
        }
        await context.exclusive(`database ${settings.connection} ${settings.table}`, async () => {
          await allRows(database, 'begin');
          if (settings.mode === 'replace') await allRows(database, `delete from ${target}`);
          await database.load({ table, keys, data, session });
          await context.assertCurrent();
          await allRows(database, 'commit');
        });
      });
    } finally {
      await database.close();
    }
    return { rows: data.rows };
  },
});

function createTable(
  { dialect }: Database,
  target: string,
  columns: Column[],
  keys: string[],
): string {
  const quote = (name: string): string => quoteIdentifier(name, dialect);
  const parts = columns.map((column) => {
    // MySQL cannot index text of any length, and all of a key's parts share 3,072 bytes.
    const isTextKey =
      dialect === 'mysql' && column.type === 'VARCHAR' && keys.includes(column.name);
    const length = Math.min(255, Math.floor(750 / keys.length));
    return `${quote(column.name)} ${isTextKey ? `varchar(${length})` : typeOn(dialect, column)}`;
  });
  if (keys.length > 0) parts.push(`primary key (${keys.map(quote)})`);
  // By MySQL's default collation, "a" and "A" would be one key.
  const options = dialect === 'mysql' ? 'engine InnoDB charset utf8mb4 collate utf8mb4_bin' : '';
  return `create table if not exists ${target} (${parts.join(', ')}) ${options}`;
}
