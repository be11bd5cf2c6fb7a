import { randomUUID } from 'node:crypto';
import { inject } from 'vitest';
import { toNetCdf } from '../../simulator/src/era5/netcdf.ts';
import { putHdfs } from '../src/cluster/put-hdfs.ts';
import { putS3 } from '../src/cluster/put-s3.ts';
import { trainModel } from '../src/models/train-model.ts';
import { publishKafka } from '../src/put/publish-kafka.ts';
import { newPostgres } from './databases/postgres.ts';
import { serve } from './http-server.ts';
import { bigQueryStandIn } from './put/bigquery-stand-in.ts';
import { createRunner } from './runner.ts';

/** Planted in every place where the engine could hand a processor a secret. */
export const SECRET = 'planted-5ecret';

const TRAINING = { model: 'sales', label: 'shop', features: ['amount'], time: 'amount' };

interface Case {
  settings: Record<string, unknown>;
  /** Whether it reads the caller's rows rather than a node's. */
  isCalled?: boolean;
  /** Files to give it in place of `sales`. */
  input?: object;
  connections?: Record<string, { type: string }>;
}

/**
 * Working settings for each processor. One that takes an input is given `sales`, with the columns
 * `shop` and `amount`. The same rows are in the table `shop.stored` and the file `sales.csv`.
 */
export const CASES: Record<string, (runner) => Case | Promise<Case>> = {
  async InvokeHTTP() {
    const { url } = await serve(() => [1]);
    const auth = { type: 'api-key', in: 'query', key: SECRET };
    return { settings: { url, auth, query: { token: SECRET }, headers: { token: SECRET } } };
  },
  GetFile: () => ({ settings: { path: '*.csv' } }),
  GetTable: () => ({ settings: { table: 'shop.stored' } }),
  ConvertToParquet: () => ({ settings: { columns: { shop: 'text', amount: 'int' } } }),
  QuerySQL: () => ({ settings: { sql: 'select shop from sales where shop <> $token order by 1' } }),
  CheckRows: () => ({ settings: { checks: [{ sql: 'amount > 1', otherwise: 'reject' }] } }),
  PutTable: () => ({ settings: { table: 'shop.saved', mode: 'append' } }),
  PutFile: () => ({ settings: { path: 'exports/sales.csv' } }),
  RunFlow: () => ({ settings: { flow: 'other' } }),
  WaitFor: () => ({ settings: { sql: 'from shop.stored' } }),
  InputPort: () => ({ settings: { columns: { shop: 'text' } }, isCalled: true }),
  ExecuteCommand: () => ({
    settings: {
      command: ['sh', '-c', 'test -n "$TOKEN" && echo ok | tee touched.txt'],
      env: { TOKEN: SECRET },
      stdout: 'said.txt',
    },
  }),
  PutHDFS: () => onCluster('hdfs', { path: '/contract/sales/' }),
  GetHDFS: () => stored('hdfs'),
  PutS3: () => onCluster('s3', { path: '/contract/sales/' }),
  GetS3: () => stored('s3'),
  SparkSubmit: () => onCluster('spark', { script: 'print("ok")' }),
  ImpalaDDL: () =>
    onCluster('impala', { table: 'contract.sales', location: `${hdfsRoot()}/contract/table` }),
  ExecuteSQL: () => onCluster('impala', { sql: "select $date as day where $token = ''" }),
  TrainModel: () => ({ settings: TRAINING }),
  async Predict(runner) {
    const inputs = {
      sales: await runner.rowsOf("from (values ('a', 1), ('b', 2)) t(shop, amount)"),
    };
    await runner.run(trainModel, TRAINING, { inputs });
    return { settings: { model: 'sales' } };
  },
  async InvokeHTTPJob() {
    const { url } = await serve(() => ({ id: 7, state: 'done' }));
    const poll = { url: '/{id}', state: 'state', done: ['done'], failed: ['failed'] };
    return {
      settings: { connection: 'api', url: '/', id: 'id', poll, result: { url: '/{id}/file' } },
      connections: { api: { type: 'http', url, auth: { type: 'bearer', token: SECRET } } },
    };
  },
  UnpackContent: () => ({ settings: {} }),
  async ReadNetCDF(runner) {
    const grid = {
      times: [0],
      latitudes: [1],
      longitudes: [2],
      variables: { tp: Float32Array.of(3) },
    };
    const input = await runner.files({ 'grid.nc': await toNetCdf(grid) });
    return { settings: { columns: { latitude: 'double', tp: 'float' } }, input };
  },
  ExecuteScript: () => ({
    settings: {
      javascript: "for (const row of await query('from sales')) emit(row)",
      columns: { shop: 'text' },
      env: { TOKEN: SECRET },
    },
  }),
  QueryDatabase: async () => ({
    settings: { connection: 'db', sql: "select 1 as id where $token <> ''", incremental: 'id' },
    connections: { db: await newPostgres() },
  }),
  PutDatabase: async () => ({
    settings: { connection: 'db', table: 'sales', keys: ['shop'] },
    connections: { db: await newPostgres() },
  }),
  PutBigQuery: async () => ({
    settings: { connection: 'bq', table: 'shop.sales' },
    connections: { bq: (await bigQueryStandIn()).connection },
  }),
  PublishKafka: () => onCluster('kafka', { topic: randomUUID() }),
  async ConsumeKafka(runner) {
    const own = await onCluster('kafka', { topic: randomUUID() });
    const inputs = { rows: await runner.rowsOf('select 1 as id') };
    await runner.run(publishKafka, own.settings, { ...own, inputs });
    return own;
  },
  async PutCassandra() {
    const keyspace = await (await import('../../../test/cluster/connections.ts')).newKeyspace();
    return onCluster('cassandra', { table: `${keyspace}.sales`, keys: ['shop'] });
  },
  LogMessage: () => ({ settings: { message: 'Hello' } }),
};

/** These cases run in `npm run test:cluster`, against the real engines. */
export const needsCluster = ({ name, category }) =>
  category === 'Cluster' || /Kafka|Cassandra/.test(name);

async function onCluster(name, settings) {
  const engines = await import('../../../test/cluster/connections.ts');
  const connection =
    name === 's3' ? { ...(await engines.newBucket()), secretAccessKey: SECRET } : engines[name];
  return { settings: { connection: name, ...settings }, connections: { [name]: connection } };
}

const hdfsRoot = () => inject('cluster').HDFS_FILE_SYSTEM;

async function stored(name) {
  const own = await onCluster(name, { path: '/contract/a.csv' });
  const runner = await createRunner();
  const inputs = { file: await runner.files({ 'a.csv': 'a' }) };
  await runner.run(name === 's3' ? putS3 : putHdfs, own.settings, { ...own, inputs });
  return own;
}
