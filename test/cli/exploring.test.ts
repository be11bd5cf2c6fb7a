import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createProject, TOKEN } from '../support/project.ts';
import { SHOP_FILES } from '../support/shop.ts';

let project: Awaited<ReturnType<typeof createProject>>;
let api: Awaited<ReturnType<typeof project.serve>>;
const runs = [];
const load = async (date) => api.finished(await api.post('/flows/load/runs', { date }));
const rowsOf = async (sql) => (await api.post('/query', { sql })).rows;
const download = (sql, format) =>
  fetch(`${api.url}/api/query/download`, {
    method: 'POST',
    headers: { authorization: `Bearer ${TOKEN}` },
    body: JSON.stringify({ sql, format }),
  });

beforeAll(async () => {
  project = await createProject({ files: SHOP_FILES });
  api = await project.serve();
  for (const date of ['2024-03-01', '2024-03-02'])
    runs.push(await project.run('load', '--date', date));
});
afterAll(() => project?.close());

describe('tables', () => {
  it('names the run that wrote each partition, and notices a new write', async () => {
    const writers = async () =>
      (await api.get('/tables/shop.sales/partitions')).items.map((it) => [it.path, it.writer.run]);
    expect(await writers()).toEqual([
      ['day=2024-03-02', runs[1].id],
      ['day=2024-03-01', runs[0].id],
    ]);
    const again = await load('2024-03-01');
    expect((await writers())[1]).toEqual(['day=2024-03-01', again.id]);
    expect((await api.get('/table-stats')).items).toMatchObject([
      { name: 'shop.sales', rows: 800, partitionCount: 2, writer: { run: again.id, node: 'save' } },
    ]);
  });

  it('profiles each column', async () => {
    const { rows, columns } = await api.get('/tables/shop.sales/profile');
    const top = [
      { value: 'north', rows: 400 },
      { value: '=1+1', rows: 200 },
    ];
    expect(rows).toBe(800);
    expect(columns).toMatchObject([
      { name: 'day', distinct: 2, histogram: [400, 400] },
      { name: 'id', distinct: 400, min: '9007199254740993', max: '9007199254741392' },
      { name: 'amount', mean: 299.25, max: '598.50', histogram: Array(20).fill(40) },
      { name: 'shop', nulls: 200, distinct: 2, top },
      { name: 'sold', min: '2021-03-28 02:30:00', histogram: [800] },
    ]);
  });

  it.each(['shop.sale', '..%2Fx'])('has no table %s', async (name) => {
    expect((await api.request('GET', `/tables/${name}/rows`)).status).toBe(404);
  });
});

describe('lineage', () => {
  const lines = ({ edges }) => edges.map(({ from, kind, to }) => `${from} ${kind} ${to}`).sort();

  it('follows settings, SQL, calls and dashboards', async () => {
    const graph = await api.get('/lineage');
    expect(lines(graph)).toEqual([
      'file:{{ params.old }}@tidy data flow:tidy',
      'flow:fetch after flow:tidy',
      'flow:fetch calls flow:load',
      'flow:load data table:shop.sales',
      'flow:totals data file:totals.csv',
      'flow:totals data table:shop.totals',
      'host:localhost:1 data flow:fetch',
      'table:shop.limits data flow:totals',
      'table:shop.sales data dashboard:sales',
      'table:shop.sales data flow:totals',
    ]);
    const missing = graph.nodes.filter((it) => it.missing).map((it) => it.name);
    expect(missing.sort()).toEqual(['shop.limits', 'shop.totals']);
  });

  it('keeps to what leads to a table or from it', async () => {
    const { nodes } = await api.get('/lineage?table=shop.totals');
    expect(nodes.map((it) => it.name).sort()).toEqual(
      'fetch load localhost:1 shop.limits shop.sales shop.totals totals'.split(' '),
    );
  });
});

describe('queries', () => {
  it('shows, describes and summarizes tables', async () => {
    expect(await rowsOf('SHOW TABLES;')).toEqual([['shop.sales']]);
    expect((await rowsOf('describe shop.sales;'))[1].slice(0, 2)).toEqual(['id', 'BIGINT']);
    expect((await rowsOf('summarize shop.sales'))[2].slice(2, 4)).toEqual(['0.00', '598.50']);
  });

  it('says where a mistake is', async () => {
    const { status, body } = await api.request('POST', '/query', { sql: 'from shop.sale' });
    expect([status, body.error.code, body.error.offset]).toEqual([400, 'invalid_sql', 5]);
  });

  it('downloads the whole result, exact and with no formula', async () => {
    const sql = `select 9007199254740993 as "=id", -1.50 as n, '=1+1' as text, '@a'::blob as bytes,
      '+a'::enum('+a') as choice from range(20000)`;
    const lines = (await (await download(sql, 'csv')).text()).trimEnd().split('\n');
    expect(lines).toHaveLength(20_001);
    expect(lines.slice(0, 2)).toEqual([
      "'=id,n,text,bytes,choice",
      "9007199254740993,-1.50,'=1+1,'@a,'+a",
    ]);
    expect(await (await download(sql, 'parquet')).text()).toMatch(/^PAR1.*PAR1$/s);
    expect((await download('create table a (n int)', 'csv')).status).toBe(400);
  });
});
