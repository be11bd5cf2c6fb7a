import { join } from 'node:path';
import { codeField } from '@headrace/flow';
import { z } from 'zod';
import { sqlSummary } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';
import {
  openSqlEngine,
  runScript,
  sqlConnectionField,
  sqlConnectionTypes,
  zoneOf,
} from '../sql-engines/run-script.ts';
import { saveResult } from '../sql-engines/save-result.ts';

export const executeSql = defineProcessor({
  name: 'ExecuteSQL',
  description: "Runs statements on a SQL server, and passes on the last one's rows.",
  category: 'Cluster',
  aliases: ['Impala', 'Hive', 'Trino', 'Postgres', 'MySQL', 'PutSQL', 'SelectHiveQL'],
  settings: z.strictObject({
    connection: sqlConnectionField().meta({ description: 'Where to run them.' }),
    sql: codeField('sql').meta({
      title: 'SQL',
      language: 'sql',
      description:
        "Statements in the server's own dialect, with `;` between them. `$date`, `$start`, " +
        '`$end` and each param are values. A retry runs them all again.',
    }),
  }),
  example: { connection: 'impala', sql: 'select shop, amount from shop.sales where day = $date' },
  input: null,
  outputs: { out: 'rows' },
  // Only the server can tell whether a statement changes anything.
  hasSideEffects: () => true,
  summary: ({ sql }) => sqlSummary(sql),

  async run(context) {
    const { settings, values, lake, workDir, signal, log } = context;
    const zone = zoneOf(context);
    const engine = await openSqlEngine(context, settings.connection, sqlConnectionTypes, zone);
    try {
      const result = await runScript(engine, settings.sql, values, async (statement) => {
        await context.assertCurrent();
        log.info(statement);
      });
      const path = join(workDir, 'rows.parquet');
      const out = await lake.withSession(signal, (session) => saveResult(session, result, path));
      return { outputs: { out } };
    } finally {
      await engine.close();
    }
  },
});
