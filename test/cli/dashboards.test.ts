import { afterAll, beforeAll, expect, test } from 'vitest';
import { BIG_ID, SHOP_FILES } from '../support/dashboards.ts';
import { createProject } from '../support/project.ts';

let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;

beforeAll(async () => {
  project = await createProject({ files: SHOP_FILES });
  await project.run('sales');
  server = await project.serve('--workers', '0');
});
afterAll(() => project.close());

const total = (search) => server.request('GET', `/dashboards/shop/tiles/total?${search}`);

test.each([
  ['', 70],
  ['dates=2024-03-31..2024-03-31', 20],
  ['dates=..2024-03-31', 30],
  [`shops=North&shops=${encodeURIComponent("O'Hare, South")}`, 30],
  [`buyer=${BIG_ID}`, 10],
  ["word=O'H", 20],
  ['shops=&word=', 70],
])('the filters %j give %d', async (search, sum) => {
  expect((await total(search)).body.rows).toEqual([[sum]]);
});

test.each([
  ['buyer=many', 'filter "buyer": expected a whole number, but found "many"'],
  ['shop=North', 'no filter "shop". Did you mean "shops"?'],
  ['word=a&word=b', 'filter "word": expected one value, but found "a, b"'],
])('refuses %s', async (search, message) => {
  expect(await total(search)).toMatchObject({ status: 400, body: { error: { message } } });
});

test('a required choice falls back on its first option, and rows are limited', async () => {
  const filters = { day: { type: 'choice', required: true, sql: "select date '2024-03-31'" } };
  const sql = 'select $day + 1 from range(20000)';
  const { rows, truncated } = await server.post('/dashboard-previews', { sql, filters });
  expect([rows[0], rows.length, truncated]).toEqual([['2024-04-01'], 10_000, true]);
});

test('lists the tables that it reads, and a missing one is no error', async () => {
  const { items } = await server.get('/dashboards');
  expect(items).toMatchObject([{ id: 'shop', tables: ['shop.returns', 'shop.sales'] }]);
  expect((await server.get('/dashboards/shop/tiles/later')).missing).toEqual(['shop.returns']);
  expect((await project.cli('check')).stdout).toBe('1 flow and 1 dashboard checked, no problems\n');
});

test('creates, saves and deletes a file, and refuses to lose or break one', async () => {
  const source = 'version: 1\nid: extra\n';
  const { revision } = await server.post('/dashboards', { source });
  const save = async (text) =>
    (await server.request('PUT', '/dashboards/extra', { source: text, revision })).status;
  expect((await server.request('POST', '/dashboards', { source })).status).toBe(409);
  expect(await save('tiles: [')).toBe(400);
  expect(await save('version: 1\nid: other\n')).toBe(400);
  expect(await save(`${source}name: First\n`)).toBe(200);
  expect(await save(`${source}name: Second\n`)).toBe(409);
  expect(project.read('extra.dashboard.yaml')).toBe(`${source}name: First\n`);
  expect((await server.request('DELETE', '/dashboards/extra')).status).toBe(204);
  expect((await server.request('GET', '/dashboards/extra')).status).toBe(404);
});

test('check names the place of each mistake', async () => {
  project.write(
    'z.dashboard.yaml',
    `version: 1
id: shop
filters:
  shop: { type: choice, sql: select shopp from shop.sales }
  later: { type: choice, sql: from shop.returns }
tiles:
  a: { type: table, sql: select amont from shop.sales }
  b: { type: table, sql: "select $later, $shpo from shop.returns" }
  c: { type: bar, x: shop, y: amout, sql: from shop.sales where shop = $shop }
`,
  );
  const { code, stdout } = await project.cli('check');
  expect([code, ...stdout.trim().split('\n')]).toEqual([
    1,
    'z.dashboard.yaml:2:5 shop.dashboard.yaml has the id "shop" too. Change one',
    expect.stringMatching(/^z.dashboard.yaml:4:37 filter "shop": no column "shopp"/),
    expect.stringMatching(/:7:33 tile "a": no column "amont".* Did you mean "amount"\?/),
    expect.stringMatching(/:8:42 tile "b": no value "\$shpo". Did you mean "\$shop"\?/),
    expect.stringMatching(/:9:31 tile "c": y: no column "amout" in the result/),
    '1 flow and 2 dashboards checked, 5 problems',
  ]);
});
