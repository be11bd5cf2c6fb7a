import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { flowFile } from '../support/flows.ts';
import { createProject } from '../support/project.ts';
import { spark } from './connections.ts';

const SESSION =
  'from pyspark.sql import SparkSession\nspark = SparkSession.builder.getOrCreate()\n';
const DRIVER = `public class Driver {
  public static void main(String[] args) throws Exception {
    if (args[0].equals("fail")) throw new IllegalStateException("the driver gave up");
    if (args[0].equals("hang")) Thread.sleep(600_000);
  }
}`;

let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;
const patiently = { timeout: 240_000, interval: 300 };
const master = async () => (await fetch(`${spark.ui}/json/`)).json();
const activeOn = async (list, name) =>
  (await master())[list].filter((it) => (it.name ?? it.mainclass).includes(name));

beforeAll(async () => {
  const connections = {
    client: spark,
    local: { ...spark, master: 'local[1]' },
    remote: { ...spark, deployMode: 'cluster' },
  };
  const files = {
    'headrace.yaml': JSON.stringify({ version: 1, connections }),
    'Driver.java': DRIVER,
  };
  project = await createProject({ files, env: { HEADRACE_LEASE: '4s' } });
  execFileSync('sh', ['-c', 'javac Driver.java && jar cf driver.jar Driver.class'], {
    cwd: project.dir,
  });
  server = await project.serve();
});
afterAll(() => project.close());

function start(id, nodes) {
  project.write(`${id}.flow.yaml`, flowFile(id, nodes));
  return server.post(`/flows/${id}/runs`, { date: '2024-01-01' });
}
const submit = (settings) => ({ job: { use: 'SparkSubmit', with: settings } });
const jar = (word) =>
  submit({
    connection: 'remote',
    application: 'driver.jar',
    mainClass: 'Driver',
    arguments: [word],
  });
async function finished({ id }) {
  await expect
    .poll(async () => (await server.get(`/runs/${id}`)).finishedAt, patiently)
    .not.toBeNull();
  return server.get(`/runs/${id}`);
}
const logOf = async (run) =>
  (await server.get(`/runs/${run.id}/tasks/job/log`)).lines.map((line) => line.message).join('\n');

test("Spark reads the embedded lake's tables as they are", async () => {
  const sql = `select timestamp '2021-03-14 02:30:00.123456' as at, 6193794772065480245 as id,
    1.50::decimal(5, 2) as price, shop, $date as day from (values ('é/1'), (null)) t(shop)`;
  const script = `${SESSION}import sys
for row in spark.read.parquet(sys.argv[1]).orderBy("shop").collect(): print("ROW", *row)`;
  const run = await start('reads', {
    rows: { use: 'QuerySQL', with: { sql } },
    save: {
      use: 'PutTable',
      from: 'rows',
      with: { table: 'shop.odd', partitionBy: ['day', 'shop'] },
    },
    job: {
      ...submit({ connection: 'local', script, arguments: ['{{ run.dataDir }}/lake/shop/odd'] })
        .job,
      after: 'save',
    },
  });
  expect(await finished(run)).toMatchObject({ status: 'succeeded', note: null });
  const row = 'ROW 2021-03-14 02:30:00.123456 6193794772065480245 1.50 2024-01-01';
  expect((await logOf(run)).match(/^ROW.*/gm)).toEqual([`${row} None`, `${row} é/1`]);
});

test('a failing job fails its node with the cause, and the log links to it', async () => {
  const run = await finished(
    await start(
      'fails',
      submit({ connection: 'client', script: `${SESSION}spark.sql("select nothing")` }),
    ),
  );
  expect(run.tasks[0].error).toMatch(
    /^the Spark application app-\S+ failed: .*AnalysisException: .*`nothing`/,
  );
  expect(await logOf(run)).toContain(`${spark.ui}/app/?appId=app-`);
});

test("a remote driver's final state decides, though spark-submit exits with 0", async () => {
  expect(await finished(await start('good', jar('pass')))).toMatchObject({ status: 'succeeded' });
  expect((await finished(await start('bad', jar('fail')))).tasks[0].error).toMatch(
    /driver-\S+ failed: java.lang.IllegalStateException: the driver gave up/,
  );
});

test('cancel ends a driver on the worker, and its application', async () => {
  const script = `${SESSION}import sys, time\nopen(sys.argv[1], "w")\ntime.sleep(600)`;
  const marker = join(project.dir, 'started');
  const run = await start(
    'cancelled',
    submit({ connection: 'client', script, arguments: [marker] }),
  );
  await expect.poll(() => existsSync(marker), patiently).toBe(true);
  expect(await activeOn('activeapps', run.id)).toHaveLength(1);
  await server.post(`/runs/${run.id}/cancel`);
  expect((await finished(run)).status).toBe('cancelled');
  expect(await activeOn('activeapps', run.id)).toEqual([]);
});

test("after a worker's death one remote driver runs, not two, and cancel ends it", async () => {
  const drivers = async () =>
    (await activeOn('activedrivers', 'Driver')).map((driver) => driver.id);
  const run = await start('survives', jar('hang'));
  await expect.poll(() => logOf(run), patiently).toContain('Application driver-');
  const [first] = await drivers();
  process.kill((await server.get('/workers')).items[0].pid, 'SIGKILL');
  let most = 0;
  const replaced = async () => {
    const now = await drivers();
    most = Math.max(most, now.length);
    return (
      now.length === 1 && now[0] !== first && (await logOf(run)).includes(`Application ${now[0]}`)
    );
  };
  await expect.poll(replaced, patiently).toBe(true);
  expect(most).toBe(1);
  await server.post(`/runs/${run.id}/cancel`);
  expect((await finished(run)).status).toBe('cancelled');
  expect(await drivers()).toEqual([]);
});
