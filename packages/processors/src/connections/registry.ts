import type { ConnectionType } from './connection.ts';
import { hdfsConnection } from './hdfs.ts';
import { httpConnection } from './http.ts';
import { s3Connection } from './s3.ts';
import { sparkConnection } from './spark.ts';

export const connectionTypes: ConnectionType[] = [
  httpConnection,
  hdfsConnection,
  s3Connection,
  sparkConnection,
];
