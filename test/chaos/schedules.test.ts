import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { newPostgres } from '../../packages/processors/test/databases/postgres.ts';
import { flowFile } from '../support/flows.ts';
import { createProject } from '../support/project.ts';
import { startRedis } from '../support/redis.ts';
import { createDice, SEED } from './dice.ts';
import { startInstallation } from './installation.ts';

const FAULTS = 24;
const TICK_SECONDS = 3;
const ROWS_IN_A_RUN = 500;
const PATIENTLY = { timeout: 300_000, interval: 200 };

const appending = (id, rows, rest) => {
  const save = { use: 'PutTable', from: 'rows', with: { table: `chaos.${id}`, mode: 'append' } };
  return [`${id}.flow.yaml`, flowFile(id, { rows, save }, { version: 2, ...rest })];
};
const every = (seconds, catchUp) => ({
  schedule: { cron: `*/${seconds} * * * * *`, lag: 0, catchUp },
});
const countOf = (table) => ({
  use: 'QuerySQL',
  with: { sql: `select count(*) as seen from chaos.${table}` },
});
const OWN_ROWS = {
  use: 'ExecuteScript',
  with: {
    env: { RUN: '{{ run.id }}' },
    javascript: `for (let n = 0; n < ${ROWS_IN_A_RUN}; n++) emit({ run: 'r' + process.env.RUN, n })`,
  },
};
const NEW_ORDERS = {
  use: 'QueryDatabase',
  with: { connection: 'shop', sql: 'select id from orders', incremental: 'id' },
};
const FLOWS = Object.fromEntries([
  appending('eager', OWN_ROWS, every(TICK_SECONDS, 'all')),
  appending('lazy', OWN_ROWS, every(TICK_SECONDS, 'none')),
  appending('orders', NEW_ORDERS, every(1, 'latest')),
  appending('after_eager', countOf('eager'), { after: 'eager' }),
  appending('after_orders', countOf('orders'), { after: 'orders' }),
]);

/** A source of new rows, on a Postgres that the faults do not reach. */
async function openShop() {
  const connection = await newPostgres();
  const client = new pg.Client(connection);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query('create table orders (id serial primary key)');
  let orders = 0;
  return {
    connection,
    orders: () => orders,
    async sell(count) {
      await client.query('insert into orders select from generate_series(1, $1)', [count]);
      orders += count;
    },
  };
}

/** Each tick that got a run or a record, in seconds and in order. */
async function ticksOf(select, flow) {
  const rows = await select(
    `select extract(epoch from tick)::float as at from (
       select split_part(once, ' ', 2)::timestamptz as tick from headrace.runs where flow = $1
       union all
       select generate_series(first_tick, last_tick, '${TICK_SECONDS} seconds')
       from headrace.skipped_ticks where flow = $1
     ) ticks order by 1`,
    [flow],
  );
  return rows.map((row) => row.at);
}

test.each(['Postgres', 'Redis'])(
  'schedules, followers and appends survive %s-queue chaos',
  { timeout: 900_000 },
  async (backend) => {
    const redis = backend === 'Redis' ? await startRedis() : undefined;
    const shop = await openShop();
    const config = JSON.stringify({ version: 1, connections: { shop: shop.connection } });
    const project = await createProject({
      files: { ...FLOWS, 'headrace.yaml': config },
      embedded: true,
      env: { HEADRACE_LEASE: '3s', REDIS_URL: redis?.url ?? '' },
    });
    const installation = await startInstallation(project, redis);
    const { faults, select } = installation;
    onTestFinished(async () => {
      await installation.close();
      await project.close();
      await redis?.stop();
    });
    const runs = async (where) =>
      (await select(`select id from headrace.runs where ${where}`)).map((run) => run.id);
    const successes = (flow) => runs(`flow = '${flow}' and status = 'succeeded'`);
    const anotherSuccess = async (flow) => {
      const count = async () => (await successes(flow)).length;
      await expect.poll(count, PATIENTLY).toBeGreaterThan(await count());
    };

    const { pick, strike, struck } = createDice(faults);
    for (let index = 0; index < FAULTS; index++) {
      await anotherSuccess('eager');
      await shop.sell(1 + pick(50));
      await strike();
    }
    const position = `select from headrace.positions join headrace.batches using (run, node)
      where range->>'to' = '${shop.orders()}'`;
    await expect.poll(() => select(position), PATIENTLY).toHaveLength(1);
    await select('update headrace.flows set paused = true where rule is not null');
    await expect.poll(() => runs('finished_at is null'), PATIENTLY).toEqual([]);

    const lost = await select("select from headrace.attempts where status = 'lost'");
    console.info(`Seed ${SEED} on ${backend}: ${lost.length} attempts were cut off by`, struck);
    expect(lost.length).toBeGreaterThan(0);
    expect(
      await select("select note from headrace.runs where status not in ('succeeded', 'skipped')"),
    ).toEqual([]);

    for (const flow of ['eager', 'lazy']) {
      const ticks = await ticksOf(select, flow);
      expect(ticks.length).toBeGreaterThan(FAULTS / 2);
      expect(ticks).toEqual(ticks.map((_, index) => ticks[0] + index * TICK_SECONDS));
      const loads = await project.query(
        `select run, count(*) as rows, count(distinct n) as kinds from chaos.${flow} group by run`,
      );
      const whole = { rows: ROWS_IN_A_RUN, kinds: ROWS_IN_A_RUN };
      expect(new Set(loads)).toEqual(
        new Set((await successes(flow)).map((id) => ({ run: `r${id}`, ...whole }))),
      );
    }
    expect(
      await select(`select reason from headrace.skipped_ticks
        where flow = 'eager' and reason <> 'The flow was paused'`),
    ).toEqual([]);
    expect(await project.query('select id from chaos.orders order by id')).toEqual(
      Array.from({ length: shop.orders() }, (_, index) => ({ id: index + 1 })),
    );

    // A follower may start once for several successes, but always after the last of them.
    for (const flow of ['eager', 'orders']) {
      const starts = (await successes(`after_${flow}`)).length;
      expect(starts).toBeLessThanOrEqual((await successes(flow)).length);
      expect(
        await project.query(`select count(*) as loads,
          max(seen) - (select count(*) from chaos.${flow}) as unseen from chaos.after_${flow}`),
      ).toEqual([{ loads: starts, unseen: 0 }]);
    }
    expect(await select('select * from headrace.owed_runs')).toEqual([]);
    expect(installation.casualties()).toEqual([]);
  },
);
