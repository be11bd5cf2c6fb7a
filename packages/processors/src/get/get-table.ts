import { join } from 'node:path';
import { extractRows, plannedShape } from '@headrace/lake';
import { z } from 'zod';
import { rowsInput, tableField } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';

export const getTable = defineProcessor({
  name: 'GetTable',
  description: 'Reads a table, or just the partitions that its input would be written to.',
  category: 'Get',
  aliases: ['Read table', 'Stored rows'],
  input: { kind: 'rows', min: 0, many: false },
  outputs: { out: 'rows' },
  settings: z.strictObject({
    table: tableField(
      'The table to read, as `schema.table`. With an input, only the partitions that its rows ' +
        'belong in are read, and a table that does not exist yet gives no rows and the ' +
        "input's columns. So a flow can merge new rows with stored ones before it writes anything.",
    ),
    allPartitions: z
      .boolean()
      .default(false)
      .meta({
        description:
          'Read every partition although there is an input. The input then only gives the ' +
          'columns while the table does not exist.',
      }),
  }),
  example: { table: 'shop.sales' },
  hasSideEffects: () => false,
  summary: ({ table }) => table,

  async columns({ settings, inputs, lake, planned }) {
    const table = plannedShape(planned, settings.table, await lake.table(settings.table));
    return table === null ? {} : { out: table?.columns ?? inputs[0]?.columns };
  },

  async run({ settings, inputs, lake, workDir, signal, sample }) {
    const touchedBy = inputs[0] && rowsInput(inputs[0]).data;
    const out = await lake.withSession(signal, (session) =>
      extractRows(
        session,
        settings.table,
        join(workDir, 'rows.parquet'),
        touchedBy,
        sample && sample.rows + 1,
        settings.allPartitions,
      ),
    );
    return { outputs: { out } };
  },
});
