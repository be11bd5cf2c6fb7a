import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join, posix, resolve } from 'node:path';
import { codeField, connectionField, PermanentError } from '@headrace/flow';
import { z } from 'zod';
import { hdfsConnection } from '../connections/hdfs.ts';
import { type SparkConfig, sparkConnection } from '../connections/spark.ts';
import { defineProcessor, type RunContext } from '../processor.ts';
import { scalarSchema } from '../scalar.ts';
import type { Job } from '../spark/job.ts';
import { managerFor, runJob } from '../spark/run-job.ts';
import { openHdfs } from '../stores/hdfs-store.ts';

const paths = (description: string): z.ZodDefault<z.ZodArray<z.ZodString>> =>
  z.array(z.string().min(1)).default([]).meta({ description, advanced: true, guard: 'program' });
const memory = z
  .string()
  .regex(/^\d+[kmgt]b?$/i, 'expected a size such as 512m or 4g')
  .optional();

const settings = z
  .strictObject({
    connection: connectionField(sparkConnection.name).meta({ description: 'Where to run it.' }),
    script: codeField('python').optional().meta({
      language: 'python',
      description: 'A PySpark program, versioned with the flow.',
    }),
    application: z.string().min(1).optional().meta({
      guard: 'program',
      description: 'Or a jar or a Python file, by its path or by an address such as `hdfs:///…`.',
    }),
    mainClass: z
      .string()
      .min(1)
      .optional()
      .meta({ description: "A jar's entry point.", guard: 'program' }),
    arguments: z.array(scalarSchema).default([]).meta({ description: 'For the application.' }),
    executors: z
      .strictObject({
        count: z.int().positive().optional().meta({ description: 'How many.' }),
        cores: z.int().positive().optional().meta({ description: 'The cores of each.' }),
        memory: memory.meta({ description: 'The memory of each, such as `4g`.' }),
      })
      .optional()
      .meta({ description: "Their size. By default the cluster's." }),
    driverMemory: memory.meta({ description: 'Such as `2g`.', advanced: true }),
    conf: z.record(z.string(), scalarSchema).default({}).meta({
      guard: 'program',
      description: "Spark properties, over the connection's.",
    }),
    files: paths("Files for each executor's working folder."),
    pyFiles: paths('Modules and archives for the Python path.'),
    jars: paths('Jars for the class path.'),
  })
  .refine(
    ({ script, application }) => !script !== !application,
    'set one of "script" and "application"',
  );

type Context = RunContext<z.infer<typeof settings>>;

export const sparkSubmit = defineProcessor({
  name: 'SparkSubmit',
  description: 'Runs a Spark application, and judges it by its final state.',
  category: 'Cluster',
  aliases: ['PySpark', 'Livy', 'YARN'],
  settings,
  example: {
    connection: 'spark',
    application: 'jobs/sales.jar',
    mainClass: 'shop.Sales',
    arguments: ['{{ date }}'],
    executors: { count: 4, memory: '4g' },
  },
  input: null,
  outputs: {},
  hasSideEffects: () => true,
  summary: ({ mainClass, application, connection }) =>
    mainClass ?? (application ? posix.basename(application) : `A script on ${connection}`),

  async run(context) {
    context.signal.throwIfAborted();
    const { settings, env, log, workDir } = context;
    const config = await context.connection(sparkConnection, settings.connection);
    const manager = managerFor({ config, env, log, cwd: workDir });
    return { result: await runJob(manager, await planJob(context, config), context) };
  },
});

async function planJob(context: Context, config: SparkConfig): Promise<Job> {
  const { settings, task, projectDir } = context;
  const locate = (path: string): string => (/^\w+:/.test(path) ? path : resolve(projectDir, path));
  const { count, cores, memory } = settings.executors ?? {};
  // A standalone master takes no count, only a total of cores.
  const isStandalone = config.master?.startsWith('spark://') && count !== undefined;
  const conf = Object.entries({
    ...config.conf,
    ...definedOnly({
      'spark.executor.instances': count,
      'spark.executor.cores': cores ?? (isStandalone ? 1 : undefined),
      'spark.cores.max': isStandalone ? count * (cores ?? 1) : undefined,
      'spark.executor.memory': memory,
      'spark.driver.memory': settings.driverMemory,
    }),
    ...settings.conf,
  });
  const subject = `${task.flow}-${task.node}`.toLowerCase().replaceAll('_', '-').slice(0, 32);
  return {
    name: `${subject}-${task.run}-${task.attempt}`,
    file: settings.application ? locate(settings.application) : await placeScript(context, config),
    mainClass: settings.mainClass,
    arguments: settings.arguments.map(String),
    files: settings.files.map(locate),
    pyFiles: settings.pyFiles.map(locate),
    jars: settings.jars.map(locate),
    conf: Object.fromEntries(conf.map(([key, value]) => [key, String(value)])),
  };
}

function definedOnly(values: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

async function placeScript(context: Context, { staging, livy }: SparkConfig): Promise<string> {
  const { script = '' } = context.settings;
  const localPath = join(context.workDir, 'job.py');
  await writeFile(localPath, script);
  if (!staging && livy) {
    throw new PermanentError(
      'Livy cannot read a script from here. Set the connection\'s "staging"',
    );
  }
  if (!staging) return localPath;
  // Named by its contents, so that repeats share one file and none replaces another's.
  const tag = createHash('sha256').update(script).digest('hex').slice(0, 20);
  const path = posix.join('/', staging.path, `job-${tag}.py`);
  const store = await openHdfs(
    await context.connection(hdfsConnection, staging.connection),
    context.signal,
  );
  const upload = {
    localPath,
    path,
    replace: false,
    tag: `${context.task.run}-${context.task.node}`,
    beforePublish: context.assertCurrent,
  };
  await store.write(upload).finally(store.close);
  return store.uri(path);
}
