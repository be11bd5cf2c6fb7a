import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { flowFile, shell } from '../support/flows.ts';
import { createProject, TOKEN } from '../support/project.ts';

const NAME = 'naïve "one".csv';
const FLOW = flowFile('shops', {
  file: { use: 'GetFile', with: { path: NAME } },
  rows: { use: 'QuerySQL', with: { sql: `select '=1+1' as "@a", -2 as b, '=2+2'::blob as c` } },
  check: { ...shell('test {{ date }} != 2024-01-04 # {{ secrets.KEY }}'), after: 'rows' },
});

const project = await createProject({
  files: { 'shops.flow.yaml': FLOW, [NAME]: 'a\n1\n' },
  env: { HEADRACE_SECRET_KEY: 'hunter2' },
});
afterAll(() => project.close());
const server = await project.serve();
const runs = [await project.run('shops', '--date', '2024-01-02')];
runs.push(await project.run('shops', '--date', '2024-01-04'));

const download = (path) =>
  fetch(`${server.url}/api/runs/${runs[0].id}/tasks/${path}`, {
    headers: { authorization: `Bearer ${TOKEN}` },
  });

test('the grid tells failures and gaps from the time before the first run', async () => {
  const grid = await server.get('/flows/shops/grid?count=4');
  const check = grid.nodes.indexOf('check');
  expect(
    grid.periods.map(({ date, missing, cells }) => [date, missing, cells[check]?.status]),
  ).toEqual([
    ['2024-01-01', false, undefined],
    ['2024-01-02', false, 'succeeded'],
    ['2024-01-03', true, undefined],
    ['2024-01-04', false, 'failed'],
  ]);
  expect(grid).toMatchObject({ earlier: '2023-12-31', later: null });
  expect((await server.request('GET', '/flows/shops/grid?to=soon')).body.error.message).toMatch(
    /not a date/,
  );
});

test('history is filtered and paged', async () => {
  const dates = async (query) => (await server.get(`/history?${query}`)).items.map((it) => it.date);
  expect(await dates('status=failed&flow=shops')).toEqual(['2024-01-04']);
  expect(await dates('from=2024-01-02&to=2024-01-02')).toEqual(['2024-01-02']);
  expect(await dates('trigger=schedule')).toEqual([]);
  const { next } = await server.get('/history?limit=1');
  expect(await dates(`cursor=${next}`)).toEqual(['2024-01-02']);
});

test('resolved settings have their date and no secret', async () => {
  const { settings } = await server.get(`/runs/${runs[1].id}/tasks/check/settings`);
  expect(settings.command.at(-1)).toBe('test 2024-01-04 != 2024-01-04 # ***');
});

test('rows and files download, no cell is a formula, and what is gone says so', async () => {
  expect(await (await download('rows/rows/download')).text()).toBe("'@a,b,c\n'=1+1,-2,'=2+2\n");
  expect(await (await download('rows/rows/download?format=parquet')).text()).toMatch(
    /^PAR1.*PAR1$/s,
  );

  const file = await download('file/files/0');
  expect(await file.text()).toBe('a\n1\n');
  expect(decodeURIComponent(file.headers.get('content-disposition').split("''")[1])).toBe(NAME);
  expect((await download('file/files/1')).status).toBe(404);

  rmSync(join(project.dataDir, 'work', runs[0].id), { recursive: true });
  expect((await download('rows/rows/download')).status).toBe(410);
});
