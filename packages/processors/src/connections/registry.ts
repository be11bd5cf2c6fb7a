import { bigQueryConnection } from './bigquery.ts';
import { cassandraConnection } from './cassandra.ts';
import type { ConnectionType } from './connection.ts';
import { databaseConnectionTypes } from './databases.ts';
import { hdfsConnection } from './hdfs.ts';
import { hiveConnection, impalaConnection } from './hiveserver2.ts';
import { httpConnection } from './http.ts';
import { kafkaConnection } from './kafka.ts';
import { s3Connection } from './s3.ts';
import { sparkConnection } from './spark.ts';
import { trinoConnection } from './trino.ts';

export const connectionTypes: ConnectionType[] = [
  httpConnection,
  hdfsConnection,
  s3Connection,
  sparkConnection,
  impalaConnection,
  hiveConnection,
  trinoConnection,
  ...databaseConnectionTypes,
  cassandraConnection,
  kafkaConnection,
  bigQueryConnection,
];
