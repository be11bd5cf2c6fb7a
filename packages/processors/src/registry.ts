import { checkRows } from './check/check-rows.ts';
import { executeSql } from './cluster/execute-sql.ts';
import { getHdfs } from './cluster/get-hdfs.ts';
import { getS3 } from './cluster/get-s3.ts';
import { impalaDdl } from './cluster/impala-ddl.ts';
import { putHdfs } from './cluster/put-hdfs.ts';
import { putS3 } from './cluster/put-s3.ts';
import { sparkSubmit } from './cluster/spark-submit.ts';
import { executeCommand } from './control/execute-command.ts';
import { inputPort } from './control/input-port.ts';
import { logMessage } from './control/log-message.ts';
import { runFlow } from './control/run-flow.ts';
import { waitFor } from './control/wait-for.ts';
import { consumeKafka } from './get/consume-kafka.ts';
import { getFile } from './get/get-file.ts';
import { getTable } from './get/get-table.ts';
import { invokeHttp } from './get/invoke-http.ts';
import { invokeHttpJob } from './get/invoke-http-job.ts';
import { queryDatabase } from './get/query-database.ts';
import { predict } from './models/predict.ts';
import { trainModel } from './models/train-model.ts';
import type { Processor } from './processor.ts';
import { publishKafka } from './put/publish-kafka.ts';
import { putBigQuery } from './put/put-bigquery.ts';
import { putCassandra } from './put/put-cassandra.ts';
import { putDatabase } from './put/put-database.ts';
import { putFile } from './put/put-file.ts';
import { putTable } from './put/put-table.ts';
import { convertToParquet } from './transform/convert-to-parquet.ts';
import { executeScript } from './transform/execute-script.ts';
import { querySql } from './transform/query-sql.ts';
import { readNetCdf } from './transform/read-netcdf.ts';
import { unpackContent } from './transform/unpack-content.ts';

export const processors: Processor[] = [
  invokeHttp,
  getFile,
  getTable,
  invokeHttpJob,
  queryDatabase,
  consumeKafka,
  convertToParquet,
  querySql,
  unpackContent,
  readNetCdf,
  executeScript,
  trainModel,
  predict,
  checkRows,
  putTable,
  putFile,
  putDatabase,
  publishKafka,
  putCassandra,
  putBigQuery,
  putHdfs,
  getHdfs,
  putS3,
  getS3,
  sparkSubmit,
  impalaDdl,
  executeSql,
  runFlow,
  waitFor,
  inputPort,
  executeCommand,
  logMessage,
];
