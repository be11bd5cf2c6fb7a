import { randomUUID } from 'node:crypto';
import { inject } from 'vitest';
import { cassandraConnection } from '../../packages/processors/src/connections/cassandra.ts';
import { withCassandra } from '../../packages/processors/src/databases/cassandra.ts';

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

export const kafka = { type: 'kafka', brokers: cluster.KAFKA_BROKERS };

export const cassandra = { type: 'cassandra', hosts: cluster.CASSANDRA_HOSTS };

export const cql = (statement) =>
  withCassandra(
    cassandraConnection.config.parse({ hosts: cassandra.hosts }),
    new AbortController().signal,
    async (client) => (await client.execute(statement)).rows,
  );

export async function newKeyspace(name = `test_${randomUUID().slice(0, 8)}`) {
  const replication = "{'class': 'SimpleStrategy', 'replication_factor': 1}";
  await cql(`create keyspace if not exists ${name} with replication = ${replication}`);
  return name;
}

export const mysql = {
  type: 'mysql',
  host: cluster.MYSQL_HOST,
  port: cluster.MYSQL_PORT,
  database: 'audience',
  user: cluster.MYSQL_USER,
  password: cluster.MYSQL_PASSWORD,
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
