import { expect, onTestFinished, test } from 'vitest';
import { openLake } from '../../packages/lake/src/index.ts';
import { makeMortal } from '../support/dying.ts';
import { createProject } from '../support/project.ts';
import { createShop, DAY, flow, newOrders, put, query } from './served.ts';

const STAR = flow(
  'star',
  {
    rows: query('select $n as n, range as p from range(2)'),
    link: query('select $n as n'),
    facts: put('rows', 'star.facts', 'append', { partitionBy: ['p'] }),
    links: put('link', 'star.links', 'replace'),
  },
  { publish: 'together', params: { n: { type: 'integer' } } },
);
/** One row, with the load that both tables are at. There is none if they differ. */
const JOINED = `
  select n, facts from star.links
  join (select max(n) as n, count(*) as facts from star.facts) using (n)`;

test('a reader of two tables never sees a mix, wherever the writer is killed', async () => {
  const project = await createProject({ files: { 'a.flow.yaml': STAR } });
  onTestFinished(project.close);
  const diesAt = makeMortal(project);
  const server = await project.serve();
  const lake = await openLake(project.dataDir);
  onTestFinished(() => lake.close());
  let loads = 0;
  async function load() {
    const started = await server.post('/flows/star/runs', { date: DAY, params: { n: ++loads } });
    expect(await server.finished(started)).toMatchObject({ status: 'succeeded' });
  }
  await load();

  let isLoading = true;
  const mixes = [];
  const reading = (async () => {
    while (isLoading) {
      const { rows } = await lake.query(JOINED).catch((error) => ({ rows: [[error.message]] }));
      if (rows.length !== 1 || rows[0][1] !== 2 * rows[0][0]) mixes.push(rows);
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  })();
  let step = 0;
  try {
    while (await diesAt(step, load)) step++;
  } finally {
    isLoading = false;
    await reading;
  }

  expect(step).toBeGreaterThan(15);
  expect(mixes).toEqual([]);
  expect((await lake.query(JOINED)).rows).toEqual([[loads, 2 * loads]]);
  expect((await server.get('/tables/star.facts/history')).total).toBe(loads);
  const folder = `select count(*) as rows from '${project.dataDir}/lake/star/facts/**/*.parquet'`;
  expect(await lake.withSession(undefined, (it) => it.all(folder))).toEqual([{ rows: 2 * loads }]);
});

test.each([
  ['before', 1],
  ['after', 6],
])('an undo that is killed %s its commit loses and doubles no row', async (_, step) => {
  const shop = await createShop();
  const sync = flow('sync', { orders: newOrders(), save: put('orders', 't.ids', 'append') });
  const project = await createProject({
    files: { 'headrace.yaml': shop.config, 'a.flow.yaml': sync },
  });
  onTestFinished(project.close);
  const diesAt = makeMortal(project);
  const ids = async () =>
    (await project.query('select id from t.ids order by id')).map(({ id }) => id);
  await shop.order('us');
  await project.run('sync');
  await shop.order('us');
  const { id } = await project.run('sync');

  expect(await diesAt(step, () => project.cli('undo', id))).toBe(true);
  expect(await ids()).toEqual(step === 1 ? [1, 2] : [1]);
  await expect.poll(async () => (await project.sql(LIVE_CLAIMS)).rowCount).toBe(0);
  const server = await project.serve();
  await expect.poll(async () => (await server.get(`/runs/${id}`)).undone).not.toBeNull();
  expect(await ids()).toEqual([1]);
  await project.run('sync');
  expect(await ids()).toEqual([1, 2]);
});

const LIVE_CLAIMS = 'select from headrace.table_claims where until > now()';
