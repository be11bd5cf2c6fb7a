import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { executeSql } from '../../packages/processors/src/cluster/execute-sql.ts';
import { createRunner } from '../../packages/processors/test/runner.ts';
import { simulatorEnv, startSimulator } from '../../packages/simulator/src/index.ts';
import { nycProject } from '../support/nyc.ts';
import { createProject } from '../support/project.ts';
import { cluster, impala } from './connections.ts';

/** Two share a month's partition, and the clocks change on the last two. */
const DAYS = ['2021-03-13', '2021-03-14', '2021-11-07'];

const TABLES = {
  fact: 'data_as_of, link_id, speed, year, month',
  dim_location: 'link_id, link_name, borough, link_points, described_at',
  dim_date: 'data_as_of, hour, day, day_of_year, weekday, year, month',
  weather: 'time, temperature, rain, snowfall, cloud_cover',
};

const QUICK_JVM = { JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC' };

const real = process.env.HEADRACE_REAL_DATA;
const source = real && {
  realData: {
    speeds: join(real, 'nyc-traffic/2021/*.parquet'),
    weather: join(real, 'open-meteo/hourly_2021_utc.csv'),
  },
};

/** The engines may differ in a mean's last digit. */
const closeTo = (rows) =>
  rows.map((row) => row.map((it) => (typeof it === 'number' ? expect.closeTo(it, 9) : it)));

test(`three ${real ? 'real' : 'simulated'} days give the embedded flows' rows`, async () => {
  const simulator = await startSimulator(source || {});
  const env = { ...cluster, ...simulatorEnv(simulator.url), ...QUICK_JVM, TZ: 'Asia/Ho_Chi_Minh' };
  const project = await createProject({ example: 'nyc-cluster', env });
  onTestFinished(() => Promise.all([project.close(), simulator.close()]));
  const embedded = await nycProject(source || {});
  const runner = await createRunner();

  async function load(flow, date) {
    // A job takes half the time with no executor to start, so only one day goes to the master.
    const env = date === DAYS[1] ? {} : { SPARK_MASTER: 'local[1]', SPARK_UI: '' };
    const run = project.start(['run', flow, '--date', date, '--json'], { env });
    const { code, stdout, stderr } = await run.exited;
    expect([code, JSON.parse(stdout || '{}').status], stderr).toEqual([0, 'succeeded']);
  }

  async function overHiveServer2() {
    const tables = {};
    for (const [name, columns] of Object.entries(TABLES)) {
      const settings = { connection: 'impala', sql: `select ${columns} from nyc.${name}` };
      const { outputs } = await runner.run(executeSql, settings, { connections: { impala } });
      const { rows } = await runner.lake.readRows(outputs.out, { limit: outputs.out.rows });
      tables[name] = inOrder(rows);
    }
    return tables;
  }

  await Promise.all(
    ['speeds', 'weather'].map(async (subject) => {
      for (const day of DAYS) await load(`nyc-cluster-${subject}`, day);
      for (const day of DAYS) await embedded.load(`nyc-${subject}`, day);
    }),
  );
  const first = await overHiveServer2();
  for (const [name, columns] of Object.entries(TABLES)) {
    const stored = await embedded.lake.query(`select ${columns} from nyc.${name}`, { limit: 1e6 });
    const wanted = inOrder(stored.rows);
    expect(first[name].length, name).toBe(wanted.length);
    expect(first[name], name).toEqual(closeTo(wanted));
  }
  expect(first.fact.length).toBeGreaterThan(3000);
  expect([first.dim_date.length, first.weather.length]).toEqual([72, 24 + 23 + 24]);

  await Promise.all([load('nyc-cluster-speeds', DAYS[0]), load('nyc-cluster-weather', DAYS[0])]);
  expect(await overHiveServer2()).toEqual(first);
}, 1_200_000);

/** Each table's key is within its first two columns. */
function inOrder(rows) {
  return rows.toSorted(([a, b], [c, d]) => (a === c ? b - d : a < c ? -1 : 1));
}
