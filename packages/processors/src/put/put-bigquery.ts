import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectionField, PermanentError, plural, UserError } from '@headrace/flow';
import { requireColumn, scanRows, writeRows } from '@headrace/lake';
import { z } from 'zod';
import { type BigQuery, type Job, withBigQuery } from '../bigquery/api.ts';
import { bigQueryConnection } from '../connections/bigquery.ts';
import { rowsInput } from '../lake-settings.ts';
import { defineProcessor, type RunContext } from '../processor.ts';
import { keyOf } from './loads.ts';

const PASSING = ['backendError', 'internalError', 'rateLimitExceeded', 'jobBackendError'];

const settings = z
  .strictObject({
    connection: connectionField(bigQueryConnection.name).meta({
      description: 'The BigQuery project, with its credentials.',
    }),
    table: z
      .string()
      .regex(/^\w+\.[\w-]+$/, 'expected dataset.table')
      .meta({ description: 'As `dataset.table`. The dataset must exist.' }),
    mode: z
      .enum(['replace', 'replace-day', 'append', 'append-once'])
      .default('replace')
      .meta({
        description:
          "`replace` the table and its schema, `replace-day` for the partition of the run's date, " +
          "`append` every run's rows, or `append-once`, which leaves a loaded period alone.",
      }),
    partitionBy: z.string().min(1).optional().meta({
      description: 'The date or time column by whose day the table is partitioned.',
      widget: 'column',
    }),
  })
  .refine(({ mode, partitionBy }) => mode !== 'replace-day' || partitionBy, {
    path: ['partitionBy'],
    error: 'is needed for mode "replace-day"',
  });

type Context = RunContext<z.infer<typeof settings>>;

export const putBigQuery = defineProcessor({
  name: 'PutBigQuery',
  description: 'Loads rows into a BigQuery table, by a job that is safe to retry.',
  category: 'Put',
  input: { kind: 'rows', min: 1, many: false },
  outputs: {},
  settings,
  example: { connection: 'bigquery', table: 'shop.sales', mode: 'replace-day', partitionBy: 'day' },
  hasSideEffects: () => true,
  carriesOn: ({ table, mode }) => isAdding(mode) && table,
  summary: ({ table }) => table,

  async columns({ settings: { partitionBy }, inputs: [input] }) {
    if (partitionBy && input?.columns) {
      requireColumn(input.columns, partitionBy, ['partitionBy'], 'the input');
    }
    return {};
  },

  async run(context) {
    const { settings, inputs, lake, signal, log } = context;
    const { data } = rowsInput(inputs[0]);
    if (data.rows === 0 && settings.mode !== 'replace') return { rows: 0 };
    const config = await context.connection(bigQueryConnection, settings.connection);
    return withBigQuery(config, signal, async (api) => {
      const { id, job } = await currentJob(context, api);
      if (job) {
        log.warn(`Job ${id} has been given this load already, so nothing is sent again`);
        await warnIfLeftOut(context, data.rows);
      } else {
        await lake.withSession(signal, async (session) => {
          const path = join(session.makeFolder(), 'rows.parquet');
          const { files } = await writeRows(session, `from ${scanRows(data)}`, path);
          await context.assertCurrent();
          for (const file of files) await api.startLoad(id, loadOf(context, config.project), file);
        });
        log.info(`Started job ${id}`);
      }
      await waitForSuccess(api, id, signal);
      return { rows: data.rows, result: { job: id } };
    });
  },
});

const isAdding = (mode: unknown): boolean => mode === 'append' || mode === 'append-once';

/** A first attempt that finds its job has found another run's, whose rows may have been others. */
async function warnIfLeftOut({ settings, task, warn }: Context, rows: number): Promise<void> {
  if (settings.mode !== 'append-once' || task.attempt > 1 || task.load.batch) return;
  await warn(
    `did not send ${plural(rows, 'row')}, because ${settings.table} has a load for this period. ` +
      'To add every load, set "mode: append" in a version 2 flow',
  );
}

/**
 * A job's id says what it loads, so a retry finds the job of an attempt that lost its reply. An id
 * cannot be used twice, so it ends in the number of such jobs that have failed.
 */
async function currentJob(
  { settings, task }: Context,
  api: BigQuery,
): Promise<{ id: string; job: Job | undefined }> {
  const load = (settings.mode === 'append' && task.load.ofPeriod) || task.load;
  const added = settings.mode === 'append-once' || load.batch ? '' : load.id;
  const work = [settings.table, keyOf(load), isAdding(settings.mode) ? added : task.run];
  const digest = createHash('sha256').update(JSON.stringify(work)).digest('hex').slice(0, 32);
  for (let failures = 0; ; failures++) {
    const id = `headrace_${digest}_${failures}`;
    const job = await api.findJob(id);
    if (!job?.status.errorResult) return { id, job };
  }
}

function loadOf({ settings, task }: Context, projectId: string): object {
  const { table, mode, partitionBy } = settings;
  const [datasetId, name] = table.split('.');
  const partition = mode === 'replace-day' ? `$${task.date.slice(0, 10).replaceAll('-', '')}` : '';
  return {
    destinationTable: { projectId, datasetId, tableId: name + partition },
    sourceFormat: 'PARQUET',
    parquetOptions: { enableListInference: true },
    writeDisposition: isAdding(mode) ? 'WRITE_APPEND' : 'WRITE_TRUNCATE',
    timePartitioning: partitionBy && { type: 'DAY', field: partitionBy },
  };
}

async function waitForSuccess(api: BigQuery, id: string, signal: AbortSignal): Promise<void> {
  for (let wait = 100; ; wait = Math.min(wait * 2, 10_000)) {
    const job = await api.findJob(id);
    if (!job) throw new UserError(`job ${id} cannot be found. Check the connection's "location"`);
    const { state, errorResult: error } = job.status;
    if (error) {
      const Failure = PASSING.includes(error.reason) ? UserError : PermanentError;
      throw new Failure(`job ${id} failed: ${error.message}`);
    }
    if (state === 'DONE') return;
    await sleep(wait, undefined, { signal });
  }
}
