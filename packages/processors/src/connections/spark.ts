import { z } from 'zod';
import { authSchema } from '../http/auth.ts';
import { scalarSchema } from '../scalar.ts';
import { checkSpark } from '../spark/check.ts';
import { defineConnection } from './connection.ts';
import { optionalText, optionalUrl } from './fields.ts';

const config = z
  .strictObject({
    master: optionalText('`local[*]`, `spark://host:7077`, `yarn` or `k8s://https://host:443`.'),
    deployMode: z.enum(['client', 'cluster']).default('client').meta({
      description: "Whether the driver runs on Headrace's worker or in the cluster.",
    }),
    home: optionalText("Spark's folder on the workers. By default `spark-submit` is on the PATH."),
    ui: optionalUrl("The standalone master's or YARN's web address, for links and final states."),
    restUrl: optionalUrl("For standalone cluster mode: the master's REST address, on port 6066."),
    livy: optionalUrl("Livy's address, in place of a master. Workers then need no Spark."),
    auth: authSchema.optional(),
    staging: z
      .strictObject({
        connection: z.string().meta({ description: 'An hdfs connection.', connection: ['hdfs'] }),
        path: z.string().meta({ description: 'A folder there.' }),
      })
      .optional()
      .meta({ description: "Where to put a node's script so that a remote driver can read it." }),
    conf: z
      .record(z.string(), scalarSchema)
      .default({})
      .meta({ description: 'Spark properties for every job.' }),
    env: z.record(z.string(), scalarSchema).default({}).meta({
      description: 'Variables for `spark-submit`, such as `HADOOP_CONF_DIR`.',
    }),
  })
  .refine(({ master, livy }) => !master !== !livy, 'set one of "master" and "livy"');

export type SparkConfig = z.infer<typeof config>;

export const sparkConnection = defineConnection({
  name: 'spark',
  description: 'A Spark master, or a Livy server.',
  config,
  test: checkSpark,
});
