import { didYouMean, plural, SettingError, type SqlValues } from '@headrace/flow';
import { publishRows, WRITE_MODES } from '@headrace/lake';
import { z } from 'zod';
import { rowsInput, tableField } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';
import { warningsOf } from './load-warnings.ts';
import { factsFor, loadOf } from './loads.ts';
import { shapeAfterWrite } from './planned-write.ts';

const columnList = z.array(z.string().min(1)).default([]);

const settings = z
  .strictObject({
    table: tableField('The table to write, as `schema.table`. The first write creates it.'),
    mode: z.enum(WRITE_MODES).meta({
      description: 'What becomes of the rows that the table already has.',
      choices: {
        append: 'Keep them all, and add the new rows',
        'replace-period': 'Replace those that this node added for the same period and params',
        'replace-partitions': 'Replace the partitions that the new rows fall in',
        upsert: 'Update those with the same key, and add the rest',
        replace: 'Delete them all, and keep only the new rows',
      },
    }),
    partitionBy: columnList.meta({
      description:
        'Columns whose values become folders. `mode` says which folders a write changes.',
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
    per: z
      .array(z.string().min(1))
      .optional()
      .meta({
        title: 'Params that count',
        description:
          'For `replace-period`: the params that make a run a different load. By default all do. ' +
          'With `[]` none does, and each row of a calling `forEachRow` is a load of its own.',
        widget: 'params',
        onlyFor: { mode: ['replace-period'] },
      }),
    warnOnLoss: z
      .boolean()
      .default(false)
      .meta({
        description:
          'For `replace-period`: warn when it takes out rows that the new load does not have.',
        onlyFor: { mode: ['replace-period'] },
        advanced: true,
      }),
  })
  .superRefine(({ mode, partitionBy, keys, latestBy, per }, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    if (mode === 'replace-partitions' && partitionBy.length === 0) {
      refuse('partitionBy', 'is needed for mode "replace-partitions"');
    }
    if (mode === 'upsert' && keys.length === 0) refuse('keys', 'is needed for mode "upsert"');
    if (mode !== 'upsert' && keys.length > 0) refuse('keys', 'is only for mode "upsert"');
    if (mode !== 'upsert' && latestBy) refuse('latestBy', 'is only for mode "upsert"');
    if (mode !== 'replace-period' && per?.length)
      refuse('per', 'is only for mode "replace-period"');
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
  carriesOn: ({ table, mode }) => (mode === 'append' || mode === 'replace-period') && table,
  summary: ({ table }) => table,

  async columns(context) {
    requireParams(context.settings.per, context.values);
    await shapeAfterWrite(context);
    return {};
  },

  async changesTables(context) {
    return { [context.settings.table]: await shapeAfterWrite(context) };
  },

  async run(context) {
    const { settings, inputs, lake, signal, log, task } = context;
    requireParams(settings.per, context.values);
    const { data } = rowsInput(inputs[0]);
    const facts = factsFor(settings, task.load);
    const published = await lake.withSession(signal, (session) =>
      publishRows(session, data, settings, context, loadOf(settings, facts)),
    );
    const { written, removed, load } = published;
    log.info(`${settings.table}: files written: ${written.length}, removed: ${removed.length}`);
    if (load?.rowsRemoved) log.info(`Took out ${plural(load.rowsRemoved, 'row')} of earlier loads`);
    for (const it of warningsOf(settings, facts, published, data.rows)) await context.warn(it);
    return { rows: data.rows, result: { table: settings.table, partitions: written.length } };
  },
});

/** A misspelt name would make every run the same load. */
function requireParams(per: string[] = [], values: SqlValues): void {
  const index = per.findIndex((name) => !Object.hasOwn(values, name));
  if (index < 0) return;
  const name = per[index] ?? '';
  const hint = didYouMean(name, Object.keys(values));
  throw new SettingError(['per', index], `the flow has no param "${name}".${hint}`);
}
