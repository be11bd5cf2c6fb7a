import { join } from 'node:path';
import { codeField } from '@headrace/flow';
import { describeQuery, writeQuery } from '@headrace/lake';
import { z } from 'zod';
import { blameSetting, rowsInput, sqlSummary } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';
import { pinBounds } from '../sql-engines/bounds.ts';

/** `result` is stored with the task, so it must stay small whatever the row holds. */
const LARGEST_FIRST_ROW = 64 * 1024;

export const querySql = defineProcessor({
  name: 'QuerySQL',
  description: 'Runs a SQL query over its inputs and the tables.',
  category: 'Transform',
  aliases: ['QueryRecord', 'Filter', 'Join', 'Aggregate'],
  input: { kind: 'rows', min: 0, many: true },
  outputs: { out: 'rows' },
  settings: z.strictObject({
    sql: codeField('sql').meta({
      title: 'SQL',
      language: 'sql',
      description:
        "One DuckDB query. An input goes by its node's name and a table by `schema.table`. " +
        '`$date`, `$start`, `$end` and each param are bound values. Later nodes can read the ' +
        'first row as `nodes.<id>.first.<column>`.',
    }),
  }),
  example: { sql: 'select shop, $date as day, sum(amount) as total from sales group by shop' },
  hasSideEffects: () => false,
  summary: ({ sql }) => sqlSummary(sql),

  async columns({ settings, inputs, values, sqlTimezone: timezone, lake, signal, planned }) {
    try {
      const query = { sql: settings.sql, inputs, values, timezone, planned };
      return { out: await lake.withSession(signal, (session) => describeQuery(session, query)) };
    } catch (error) {
      throw blameSetting(error, ['sql']);
    }
  },

  async run({ settings, inputs, values, sqlTimezone, lake, workDir, signal, log, sample }) {
    const sql = pinBounds(settings.sql, values);
    const query = { sql, inputs: inputs.map(rowsInput), values, timezone: sqlTimezone };
    const out = await lake
      .withSession(signal, (session) =>
        writeQuery(session, query, join(workDir, 'rows.parquet'), sample && sample.rows + 1),
      )
      .catch((error) => {
        throw blameSetting(error, ['sql']);
      });
    const [row] = (await lake.readRows(out, { limit: 1, signal })).rows;
    if (row && JSON.stringify(row).length > LARGEST_FIRST_ROW) {
      log.warn('The first row is over 64 KB, so templates cannot read it');
      return { outputs: { out } };
    }
    const first =
      row && Object.fromEntries(out.columns.map(({ name }, i) => [name, row[i] ?? null]));
    return { outputs: { out }, result: { first: first ?? null } };
  },
});
