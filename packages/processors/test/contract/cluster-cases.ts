import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { inject } from 'vitest';
import { executeSql } from '../../src/cluster/execute-sql.ts';
import { putHdfs } from '../../src/cluster/put-hdfs.ts';
import { putS3 } from '../../src/cluster/put-s3.ts';
import { hdfsConnection } from '../../src/connections/hdfs.ts';
import { s3Connection } from '../../src/connections/s3.ts';
import { consumeKafka } from '../../src/get/consume-kafka.ts';
import { publishKafka } from '../../src/put/publish-kafka.ts';
import { openHdfs } from '../../src/stores/hdfs-store.ts';
import { openS3 } from '../../src/stores/s3-store.ts';
import { isHidden } from '../../src/stores/store.ts';
import { type MakeCase, SECRET } from './subject.ts';

const engines = () => import('../../../../test/cluster/connections.ts');
const newName = () => `contract_${randomUUID().slice(0, 8)}`;

/** These run in `npm run test:cluster`, against the real engines. */
export const CLUSTER_CASES: Record<string, MakeCase> = {
  PutHDFS: (runner) => storing(runner, 'hdfs'),
  GetHDFS: (runner) => stored(runner, 'hdfs', { quietFor: '0s' }),
  PutS3: (runner) => storing(runner, 's3'),
  GetS3: (runner) => stored(runner, 's3'),
  async SparkSubmit({ projectDir, dataDir }) {
    const touch = (path) => `open(${JSON.stringify(path)}, "w").close()`;
    const own = await onCluster('spark', { script: touch(join(projectDir, 'touched')) });
    const started = join(dataDir, 'started');
    const script = `${touch(started)}\nimport time\ntime.sleep(600)`;
    const endless = {
      settings: { ...own.settings, script },
      isUnderWay: () => existsSync(started),
    };
    return { ...own, endless };
  },
  async ImpalaDDL(runner) {
    const name = newName();
    const location = `${inject('cluster').HDFS_FILE_SYSTEM}/contract/${name}`;
    const own = await onCluster('impala', { table: `default.${name}`, location });
    return { ...own, outside: () => countOn(runner, own, `show tables like '${name}'`) };
  },
  async ExecuteSQL(runner) {
    const name = newName();
    const sql = `create database if not exists ${name}; select $date as day where $token = ''`;
    const own = await onCluster('impala', { sql });
    return { ...own, outside: () => countOn(runner, own, `show databases like '${name}'`) };
  },
  async PublishKafka(runner) {
    const own = await newTopic(runner);
    const outside = async () => {
      const { out } = (await runner.run(consumeKafka, own.settings, own)).outputs;
      return (await runner.read(out)).map((row) => JSON.stringify(row.slice(0, 2))).sort();
    };
    return { ...own, outside, isAtLeastOnce: true };
  },
  async 'PutDatabase, MySQL'(runner) {
    const table = newName();
    const own = await onCluster('mysql', { table, keys: ['shop'] });
    const select = async (sql) =>
      runner.read((await runner.run(executeSql, { connection: 'mysql', sql }, own)).outputs.out);
    const exists = async () => (await select(`show tables like '${table}'`)).length > 0;
    const outside = async () =>
      (await exists()) ? select(`select * from ${table} order by 1`) : [];
    return { ...own, outside };
  },
  ConsumeKafka: newTopic,
  async PutCassandra() {
    const { cql, newKeyspace } = await engines();
    const table = `${await newKeyspace()}.sales`;
    const noTable = (error) =>
      /does not exist|unconfigured/.test(error) ? [] : Promise.reject(error);
    return {
      ...(await onCluster('cassandra', { table, keys: ['shop'] })),
      outside: async () =>
        (await cql(`select * from ${table}`).catch(noTable)).map((it) => it.values()),
    };
  },
};

async function onCluster(name, settings) {
  const all = await engines();
  const connection =
    name === 's3' ? { ...(await all.newBucket()), secretAccessKey: SECRET } : all[name];
  return { settings: { connection: name, ...settings }, connections: { [name]: connection } };
}

async function countOn(runner, own, sql) {
  return (await runner.run(executeSql, { connection: 'impala', sql }, own)).outputs.out.rows;
}

/** With one message in it. */
async function newTopic(runner) {
  const own = await onCluster('kafka', { topic: randomUUID() });
  const inputs = { rows: await runner.rowsOf("select 'west' as shop, 0 as amount") };
  await runner.run(publishKafka, own.settings, { ...own, inputs });
  return own;
}

async function storing(runner, name) {
  const root = `/${newName()}`;
  const own = await onCluster(name, { path: `${root}/`, partitionBy: ['shop'] });
  const { type: _, ...config } = own.connections[name];
  const [kind, open] = name === 's3' ? [s3Connection, openS3] : [hdfsConnection, openHdfs];
  async function outside() {
    const store = await open(kind.config.parse(config), new AbortController().signal);
    const rowsByFile = {};
    for (const { path } of (await store.list(root)).filter((file) => !isHidden(file.path))) {
      const copy = join(runner.dataDir, `${randomUUID()}.parquet`);
      await writeFile(copy, await buffer(await store.read(path)));
      rowsByFile[path.slice(root.length)] = await runner.parquetRows([copy]);
    }
    await store.close();
    return rowsByFile;
  }
  return { ...own, outside };
}

async function stored(runner, name, more = {}) {
  const own = await onCluster(name, { path: `/${newName()}/a.csv` });
  const inputs = { file: await runner.files({ 'a.csv': 'a' }) };
  await runner.run(name === 's3' ? putS3 : putHdfs, own.settings, { ...own, inputs });
  return { ...own, settings: { ...own.settings, ...more } };
}
