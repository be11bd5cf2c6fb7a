import { assertTypesFit, plannedShape, planShape, publishRows, WRITE_MODES } from '@headrace/lake';
import { z } from 'zod';
import { rowsInput, tableField } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';

const columnList = z.array(z.string().min(1)).default([]);

const settings = z
  .strictObject({
    table: tableField('The table to write, as `schema.table`. The first write creates it.'),
    mode: z
      .enum(WRITE_MODES)
      .default('replace')
      .meta({
        description:
          '`replace` the whole table, `replace-partitions` that the input has rows for, `upsert` by ' +
          '`keys`, or `append`, which on a repeat of a period replaces what that period added.',
      }),
    partitionBy: columnList.meta({
      description: 'Columns whose values become folders. A write rewrites only those it touches.',
      widget: 'columns',
    }),
    keys: columnList.meta({
      description:
        'For `upsert`: the columns that identify a row. Include the partition columns if a row ' +
        'never moves between partitions, and the others need not be searched.',
      onlyFor: { mode: ['upsert'] },
      widget: 'columns',
    }),
    latestBy: z
      .string()
      .min(1)
      .optional()
      .meta({
        description:
          'For `upsert`: of the rows with one key, stored or new, keep the one with the greatest ' +
          'value in this column. The order in which periods are loaded then does not matter.',
        widget: 'column',
        onlyFor: { mode: ['upsert'] },
      }),
  })
  .superRefine(({ mode, partitionBy, keys, latestBy }, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    if (mode === 'replace-partitions' && partitionBy.length === 0) {
      refuse('partitionBy', 'is needed for mode "replace-partitions"');
    }
    if (mode === 'upsert' && keys.length === 0) refuse('keys', 'is needed for mode "upsert"');
    if (mode !== 'upsert' && keys.length > 0) refuse('keys', 'is only for mode "upsert"');
    if (mode !== 'upsert' && latestBy) refuse('latestBy', 'is only for mode "upsert"');
  });

export const putTable = defineProcessor({
  name: 'PutTable',
  description: 'Writes rows to a Parquet table, all at once or not at all.',
  category: 'Put',
  aliases: ['PutParquet', 'Save table', 'Upsert'],
  input: { kind: 'rows', min: 1, many: false },
  outputs: {},
  settings,
  example: { table: 'shop.totals', mode: 'replace-partitions', partitionBy: ['day'] },
  hasSideEffects: () => true,
  summary: ({ table }) => table,

  async columns({ settings, inputs: [input], lake, planned }) {
    if (!input?.columns) return {};
    const { table: name } = settings;
    const existing = plannedShape(planned, name, await lake.table(name)) ?? undefined;
    const { columns } = planShape(settings, input.columns, existing);
    const certain = input.columns.filter((column) => !input.guessed?.includes(column.name));
    assertTypesFit(certain, { name, columns });
    return {};
  },

  async changesTables({ settings, inputs: [input], lake, planned }) {
    const { table: name, mode } = settings;
    const existing =
      mode === 'replace' ? undefined : plannedShape(planned, name, await lake.table(name));
    const isKnown = input?.columns && existing !== null;
    return { [name]: isKnown ? planShape(settings, input.columns ?? [], existing) : null };
  },

  async run(context) {
    const { settings, inputs, lake, signal, log } = context;
    const { data } = rowsInput(inputs[0]);
    const { written, removed } = await lake.withSession(signal, (session) =>
      publishRows(session, data, settings, context),
    );
    log.info(`${settings.table}: files written: ${written.length}, removed: ${removed.length}`);
    return { rows: data.rows, result: { table: settings.table, partitions: written.length } };
  },
});
