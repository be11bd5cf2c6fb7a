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
import { getFile } from './get/get-file.ts';
import { getTable } from './get/get-table.ts';
import { invokeHttp } from './get/invoke-http.ts';
import { predict } from './models/predict.ts';
import { trainModel } from './models/train-model.ts';
import type { Processor } from './processor.ts';
import { putFile } from './put/put-file.ts';
import { putTable } from './put/put-table.ts';
import { convertToParquet } from './transform/convert-to-parquet.ts';
import { querySql } from './transform/query-sql.ts';

export const processors: Processor[] = [
  invokeHttp,
  getFile,
  getTable,
  convertToParquet,
  querySql,
  trainModel,
  predict,
  checkRows,
  putTable,
  putFile,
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
