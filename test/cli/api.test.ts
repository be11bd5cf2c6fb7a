import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { flowFile, HANGING, SALES_FILES, shell } from '../support/flows.ts';
import { processesMentioning } from '../support/processes.ts';
import { createProject } from '../support/project.ts';

const SECRET = 'hunter2 / with spaces';
let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;

beforeAll(async () => {
  project = await createProject({ files: SALES_FILES, env: { HEADRACE_SECRET_KEY: SECRET } });
  server = await project.serve();
});
afterAll(() => project.close());

async function runNew(id, nodes, rest) {
  project.write(`${id}.flow.yaml`, flowFile(id, nodes, rest));
  return server.post(`/flows/${id}/runs`);
}
const logOf = async (run, node) =>
  (await server.get(`/runs/${run.id}/tasks/${node}/log`)).lines
    .map((line) => line.message)
    .join('\n');

test('only health and the description are open, and the link logs in', async () => {
  const status = async (path, init) => (await fetch(server.url + path, init)).status;
  expect(await status('/healthz')).toBe(200);
  const { paths } = await (await fetch(`${server.url}/api/openapi.json`)).json();
  expect(paths['/api/flows/{id}/runs'].post.responses).toHaveProperty('201');
  expect(await (await fetch(`${server.url}/api/runs`)).json()).toMatchObject({
    error: { code: 'unauthorized' },
  });
  expect(await status('/api/runs', { headers: { authorization: 'Bearer wrong' } })).toBe(401);

  const link = await fetch(server.loginLink, { redirect: 'manual' });
  const [cookie] = link.headers.get('set-cookie').split(';');
  expect(await status('/api/runs', { headers: { cookie } })).toBe(200);
  const foreign = { method: 'POST', headers: { cookie, origin: 'http://127.0.0.1:1' } };
  expect(await status('/api/flows/daily-sales/runs', foreign)).toBe(403);
});

test('a run, its log, its rows, the list and a query', async () => {
  const { status, body } = await server.request('POST', '/flows/daily-sales/runs', {
    date: '2024-01-05',
  });
  expect(status).toBe(201);
  const run = await server.finished(body);
  expect(run.status).toBe('succeeded');
  expect(await logOf(run, 'note')).toBe('Loaded 2 rows for 2024-01-05');
  expect((await server.get(`/runs/${run.id}/tasks/sales/rows?limit=1`)).rows).toEqual([
    ['north', 10],
  ]);
  expect(
    await server.post('/query', { sql: 'select sum(total) as n from shop.totals' }),
  ).toMatchObject({
    columns: [{ name: 'n' }],
    rows: [[22]],
  });

  // With a server there, the command hands its run to the server's worker.
  const { changes, ...second } = await project.run('daily-sales', '--date', '2024-01-06');
  expect((await server.get(`/runs/${second.id}/changes`)).items).toMatchObject(changes);
  const page = await server.get('/runs?flow=daily-sales&limit=1');
  expect(page.items).toEqual([second]);
  expect(await server.get(`/runs?flow=daily-sales&limit=1&cursor=${page.next}`)).toEqual({
    items: [run],
    next: null,
  });
});

test.each([
  ['POST', '/flows/nope/runs', {}, 404, 'no flow "nope"'],
  ['POST', '/flows/daily-sales/runs', { date: 'soon' }, 400, 'is not a date'],
  ['POST', '/flows/daily-sales/runs', { parms: {} }, 400, 'Did you mean "params"?'],
  ['GET', '/runs/nope', undefined, 404, 'no run "nope"'],
  ['GET', '/runs?status=done', undefined, 400, 'expected one of queued'],
  ['POST', '/query', { sql: 'drop table shop.totals' }, 400, ''],
  ['GET', '/nothing', undefined, 404, 'no route'],
])('%s %s %j is %i', async (method, path, body, status, message) => {
  expect(await server.request(method, path, body)).toEqual({
    status,
    body: { error: { code: expect.any(String), message: expect.stringContaining(message) } },
  });
});

test('cancel ends the command', async () => {
  const run = await runNew('hang', { a: HANGING });
  await expect.poll(() => existsSync(join(project.dir, 'started'))).toBe(true);
  expect((await server.post(`/runs/${run.id}/cancel`)).id).toBe(run.id);
  expect((await server.finished(run)).status).toBe('cancelled');
  expect(processesMentioning(`${project.dir}/hanging`)).toEqual([]);
});

test('a secret is masked, and commands do not inherit it', async () => {
  const script =
    'echo "$0"; printf "user:$0" | base64; env | grep -c HEADRACE_SECRET; echo "$0" >&2; exit 3';
  const leak = {
    use: 'ExecuteCommand',
    with: { command: ['sh', '-c', script, '{{ secrets.KEY }}'] },
  };
  const run = await server.finished(
    await runNew('leak', { leak, unset: shell('{{ secrets.OTHER }}') }),
  );
  const log = await logOf(run, 'leak');
  expect(log).toMatch(/^\*\*\*$/m);
  expect(log).toMatch(/^0$/m);
  expect(log + JSON.stringify(run)).not.toMatch(/hunter2|h1bnRlcj/);
  expect(run.tasks[1].error).toContain('the secret OTHER is not set');
});

test('a condition reads an earlier result', async () => {
  const run = await runNew('when', {
    count: { use: 'QuerySQL', with: { sql: 'select 3 as n' } },
    many: { ...shell('true'), after: 'count', when: 'nodes.count.first.n > 5' },
    few: { ...shell('true'), after: 'count', when: 'nodes.count.first.n <= 5' },
  });
  expect((await server.finished(run)).tasks.map((task) => task.status)).toEqual([
    'succeeded',
    'skipped',
    'succeeded',
  ]);
});

test('a schedule written to disk fires, and goes on while its file is broken', async () => {
  const succeeded = async () =>
    (await server.get('/runs?flow=tick&status=succeeded&trigger=schedule')).items.length;
  project.write('tick.flow.yaml', flowFile('tick', {}, { schedule: { cron: '* * * * * *' } }));
  await expect.poll(succeeded).toBeGreaterThan(0);
  project.write('tick.flow.yaml', '{ broken');
  await expect.poll(async () => (await server.get('/flows/tick')).problems).toHaveLength(1);
  await expect.poll(succeeded).toBeGreaterThan(await succeeded());
});
