import { randomUUID } from 'node:crypto';
import { inject } from 'vitest';

export const cluster = inject('cluster');

export const hdfs = {
  type: 'hdfs',
  url: cluster.HDFS_URL,
  user: cluster.HDFS_USER,
  fileSystem: cluster.HDFS_FILE_SYSTEM,
};

export const spark = {
  type: 'spark',
  master: cluster.SPARK_MASTER,
  ui: cluster.SPARK_UI,
  restUrl: cluster.SPARK_REST_URL,
  home: cluster.SPARK_HOME,
  env: { PYSPARK_PYTHON: cluster.PYSPARK_PYTHON, SPARK_LOCAL_IP: '127.0.0.1' },
  conf: { 'spark.ui.enabled': false, 'spark.cores.max': 1 },
};

export const impala = {
  type: 'impala',
  host: cluster.IMPALA_HOST,
  port: cluster.IMPALA_PORT,
  dialect: cluster.IMPALA_DIALECT,
};

/** A connection to a new, empty bucket. */
export async function newBucket() {
  const bucket = randomUUID();
  await fetch(`${cluster.S3_ENDPOINT}/${bucket}`, { method: 'PUT' });
  return {
    type: 's3',
    bucket,
    endpoint: cluster.S3_ENDPOINT,
    accessKeyId: 'test',
    secretAccessKey: 'test',
  };
}
