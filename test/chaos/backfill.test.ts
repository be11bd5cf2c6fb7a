import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openLake } from '../../packages/lake/src/index.ts';
import { simulatorEnv, startSimulator } from '../../packages/simulator/src/index.ts';
import { createProject } from '../support/project.ts';
import { startRedis } from '../support/redis.ts';
import { createDice, SEED } from './dice.ts';
import { startInstallation } from './installation.ts';

const RANGE = { from: '2021-03-01', to: '2021-03-30' };
const FLOWS = ['nyc-speeds', 'nyc-weather'];
const FAULTS = 52;
const DAY_COLUMNS = {
  'nyc.raw_speeds': 'data_as_of',
  'nyc.fact': 'data_as_of',
  'nyc.weather': 'time',
};

let simulator: Awaited<ReturnType<typeof startSimulator>>;
let calm: { days: Set<string>; tables: unknown; tasks: number };

async function openProject(options) {
  const env = { ...simulatorEnv(simulator.url), ...options.env };
  const project = await createProject({ example: 'nyc', ...options, env });
  const lake = await openLake(project.dataDir);
  const rows = async (sql) => (await lake.query(sql)).rows;
  return {
    project,
    close: () => lake.close().then(project.close),
    /** A fingerprint of each day that each table has now. */
    async days() {
      const names = (await lake.tables())
        .map((table) => table.name)
        .filter((name) => name in DAY_COLUMNS);
      const found = [];
      for (const name of names) {
        const column = DAY_COLUMNS[name];
        found.push(
          ...(await rows(
            `select '${name}', ${column}::date, count(*), sum(hash(${column})) from ${name} group by all`,
          )),
        );
      }
      return found.map(String);
    },
    async tables() {
      const print = async ({ name }) => [
        name,
        await rows(`select count(*), sum(hash(it)) from ${name} as it`),
      ];
      return Promise.all((await lake.tables()).map(print));
    },
  };
}

beforeAll(async () => {
  simulator = await startSimulator({ seed: SEED });
  const { project, days, tables, close } = await openProject({});
  for (const flow of FLOWS) {
    const { code, stderr } = await project.cli(
      'backfill',
      flow,
      '--from',
      RANGE.from,
      '--to',
      RANGE.to,
    );
    expect(code, stderr).toBe(0);
  }
  const server = await project.serve('--workers', '0');
  const runs = (await server.get('/runs?limit=200')).items.filter(
    (run) => run.trigger !== 'upstream',
  );
  calm = {
    days: new Set(await days()),
    tables: await tables(),
    tasks: runs.flatMap((run) => run.tasks).length,
  };
  await close();
});
afterAll(() => simulator.close());

test.each(['Postgres', 'Redis'])(
  '30 days survive %s-queue chaos',
  { timeout: 900_000 },
  async (backend) => {
    const redis = backend === 'Redis' ? await startRedis() : undefined;
    const env = { HEADRACE_LEASE: '3s', REDIS_URL: redis?.url ?? '' };
    const { project, days, tables, close } = await openProject({ embedded: true, env });
    const installation = await startInstallation(project, redis);
    const { api, faults, select } = installation;
    onTestFinished(async () => {
      await installation.close();
      await close();
      await redis?.stop();
    });

    let reading = true;
    const seen = new Set<string>();
    const reader = (async () => {
      for (; reading; await sleep(500)) for (const day of await days()) seen.add(day);
    })();
    for (const { id } of (await api.get('/flows')).items) await api.post(`/flows/${id}/pause`);
    for (const flow of FLOWS) await api.post(`/flows/${flow}/backfills`, { ...RANGE, parallel: 3 });

    // Faults are paced by the work done, not by the clock, so all strike on a machine of any speed.
    const { strike, struck } = createDice(faults);
    const finished = async () =>
      Number((await select('select count(finished_at) from headrace.tasks'))[0].count);
    const backfills = async () =>
      (await select('select status from headrace.backfills')).map((it) => it.status);
    const patiently = { timeout: 300_000, interval: 100 };
    for (let index = 0; index < FAULTS; index++) {
      await expect.poll(finished, patiently).toBeGreaterThan((index / FAULTS) * calm.tasks * 0.8);
      expect(await backfills()).toContain('running');
      await strike();
    }
    await expect.poll(backfills, patiently).not.toContain('running');
    reading = false;
    await reader;

    const [{ lost }] = await select(
      "select count(*)::int as lost from headrace.attempts where status = 'lost'",
    );
    console.info(`Seed ${SEED} on ${backend}: ${lost} attempts were cut off by`, struck);
    expect(lost).toBeGreaterThan(0);
    expect(await select("select note from headrace.runs where status <> 'succeeded'")).toEqual([]);
    const once = { runs: 30, dates: 30 };
    expect(
      await select(`select flow, count(*)::int as runs, count(distinct date)::int as dates
                  from headrace.runs group by flow order by flow`),
    ).toEqual(['nyc-speeds', 'nyc-star', 'nyc-weather'].map((flow) => ({ flow, ...once })));
    expect(
      await select("select node from headrace.tasks where phase not in ('succeeded', 'skipped')"),
    ).toEqual([]);
    expect(await select("select node from headrace.attempts where status = 'running'")).toEqual([]);
    expect(seen.size).toBeGreaterThan(60);
    expect([...seen].filter((day) => !calm.days.has(day))).toEqual([]);
    expect(await tables()).toEqual(calm.tables);
    expect(installation.casualties()).toEqual([]);
  },
);
