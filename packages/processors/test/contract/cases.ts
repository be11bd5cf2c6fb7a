import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { toNetCdf } from '../../../simulator/src/era5/netcdf.ts';
import { trainModel } from '../../src/models/train-model.ts';
import { newPostgres } from '../databases/postgres.ts';
import { serve } from '../http-server.ts';
import { bigQueryStandIn } from '../put/bigquery-stand-in.ts';
import { type Case, type MakeCase, SECRET } from './subject.ts';

const TRAINING = { model: 'sales', label: 'shop', features: ['amount'], time: 'amount' };
const touch = (path) => `(await import('node:fs')).writeFileSync('${path}', '');`;

/**
 * Working settings for each processor. One that takes an input is given `sales`, with the columns
 * `shop` and `amount`. The same rows are in the table `shop.stored` and the file `sales.csv`.
 * A further case of a processor has a comma after its name.
 */
export const CASES: Record<string, MakeCase> = {
  async InvokeHTTP() {
    const { url } = await serve(() => [1]);
    const auth = { type: 'api-key', in: 'query', key: SECRET };
    return { settings: { url, auth, query: { token: SECRET }, headers: { token: SECRET } } };
  },
  async 'InvokeHTTP, PUT'() {
    const { url, requests } = await serve(() => ({}));
    return {
      settings: { url, method: 'PUT', body: 'sales' },
      outside: () => requests.at(-1)?.body,
    };
  },
  GetFile: () => ({ settings: { path: '*.csv', quietFor: '0s' } }),
  GetTable: () => ({ settings: { table: 'shop.stored' } }),
  ConvertToParquet: () => ({ settings: { columns: { shop: 'text', amount: 'int' } } }),
  QuerySQL: () => ({ settings: { sql: 'select shop from sales where shop <> $token order by 1' } }),
  CheckRows: () => ({ settings: { checks: [{ sql: 'amount > 1', otherwise: 'reject' }] } }),
  PutTable: () => ({ settings: { table: 'shop.saved', mode: 'append' } }),
  PutFile: () => ({ settings: { path: 'exports/sales.csv' } }),
  RunFlow: () => ({ settings: { flow: 'other' } }),
  WaitFor: () => ({ settings: { sql: 'from shop.stored' } }),
  InputPort: () => ({ settings: { columns: { shop: 'text' } }, isCalled: true }),
  ExecuteCommand: ({ dataDir }) => ({
    settings: {
      command: ['sh', '-c', 'test -n "$TOKEN" && echo ok | tee touched.txt'],
      env: { TOKEN: SECRET },
      stdout: 'said.txt',
    },
    endless: {
      settings: { command: ['sh', '-c', 'touch .headrace/started; sleep 600; touch late.txt'] },
      isUnderWay: () => existsSync(join(dataDir, 'started')),
    },
  }),
  TrainModel: () => ({ settings: TRAINING }),
  async Predict(runner) {
    const inputs = {
      sales: await runner.rowsOf("from (values ('a', 1), ('b', 2)) t(shop, amount)"),
    };
    await runner.run(trainModel, TRAINING, { inputs });
    return { settings: { model: 'sales' } };
  },
  async InvokeHTTPJob() {
    const { url, requests } = await serve(() => ({ id: 7, state: 'done' }));
    const poll = { url: '/{id}', state: 'state', done: ['done'], failed: ['failed'] };
    return {
      settings: { connection: 'api', url: '/', id: 'id', poll, result: { url: '/{id}/file' } },
      connections: { api: { type: 'http', url, auth: { type: 'bearer', token: SECRET } } },
      outside: () => requests.filter(({ method }) => method === 'POST').length,
      isAtLeastOnce: true,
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
  ExecuteScript: ({ dataDir }) => ({
    settings: {
      javascript: `${touch('touched.txt')} for (const row of await query('from sales')) emit(row)`,
      columns: { shop: 'text' },
      env: { TOKEN: SECRET },
    },
    endless: {
      settings: { javascript: `${touch('.headrace/started')} for (;;);` },
      isUnderWay: () => existsSync(join(dataDir, 'started')),
    },
  }),
  async QueryDatabase() {
    const { db, select } = await watchedPostgres();
    const sleepers = `select 1 from pg_stat_activity
      where datname = current_database() and wait_event = 'PgSleep'`;
    return {
      settings: { connection: 'db', sql: "select 1 as id where $token <> ''", incremental: 'id' },
      connections: { db },
      endless: {
        settings: { connection: 'db', sql: 'select pg_sleep(600)::text' },
        isUnderWay: async () => (await select(sleepers)).length,
      },
    };
  },
  PutDatabase: () => intoPostgres({ keys: ['shop'] }),
  'PutDatabase, replace': () => intoPostgres({ mode: 'replace' }),
  PutBigQuery: (runner) => intoBigQuery(runner, 'replace'),
  'PutBigQuery, append': (runner) => intoBigQuery(runner, 'append'),
  LogMessage: () => ({ settings: { message: 'Hello' } }),
};

async function watchedPostgres() {
  const db = await newPostgres();
  const client = new pg.Client(db);
  await client.connect();
  onTestFinished(() => client.end());
  return { db, select: async (sql) => (await client.query(sql)).rows };
}

async function intoPostgres(more): Promise<Case> {
  const { db, select } = await watchedPostgres();
  const exists = async () => (await select("select to_regclass('sales') as found"))[0].found;
  return {
    settings: { connection: 'db', table: 'sales', ...more },
    connections: { db },
    outside: async () => ((await exists()) ? select('select * from sales order by shop') : []),
  };
}

async function intoBigQuery(runner, mode): Promise<Case> {
  const { connection, tables } = await bigQueryStandIn();
  async function rowsIn(bytes) {
    const path = join(runner.dataDir, `${randomUUID()}.parquet`);
    await writeFile(path, bytes);
    return runner.parquetRows([path]);
  }
  return {
    settings: { connection: 'bq', table: 'shop.sales', mode },
    connections: { bq: connection },
    outside: () => Promise.all((tables['shop.sales'] ?? []).map(rowsIn)),
  };
}
