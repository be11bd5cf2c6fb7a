import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '../support/flows.ts';
import { DAY, flow, newOrders, put, query, served } from './served.ts';

const sync = (more = {}) =>
  flow('sync', { orders: newOrders(), save: put('orders', 't.ids', 'append'), ...more });

async function synced(files) {
  const all = await served(files);
  return {
    ...all,
    ids: () => all.column('select id from t.ids'),
    undo: ({ id }) => all.server.post(`/runs/${id}/undo`),
    async load() {
      await all.shop.order('us');
      return all.succeed('sync');
    },
  };
}

test('the command shows what changes, takes back the called flows too, and is audited', async () => {
  const { project, server, column } = await served({
    'a.flow.yaml': flow('parent', {
      shops: query("select unnest(['north', 'south']) as shop"),
      save: put('shops', 't.shops', 'replace'),
      call: { use: 'RunFlow', from: 'shops', with: { flow: 'child', forEachRow: true } },
      copy: { use: 'PutFile', from: 'shops', with: { path: 'shops.csv' } },
    }),
    'b.flow.yaml': flow(
      'child',
      { row: query('select $shop as shop'), save: put('row', 't.sales', 'append') },
      { params: { shop: { type: 'string' } } },
    ),
  });
  const child = (shop) => project.run('child', '--param', `shop=${shop}`);
  await child('before');
  const { stdout } = await project.cli('run', 'parent');
  expect(stdout).toContain('\n  t.sales: 2 rows added\n  t.shops: 2 rows added\n');
  expect((await child('after')).changes).toEqual([
    { table: 't.sales', added: 1, changed: 0, removed: 0, version: 4 },
  ]);
  const [{ id }] = (await server.get('/runs?flow=parent')).items;

  const plan = `Undoing run ${id}:
  t.sales: 2 rows removed
  t.shops: 2 rows removed, and the table dropped
These stay as they are:
  What node "copy" of parent did (PutFile, shops.csv)
`;
  expect((await project.cli('undo', id, '--dry-run')).stdout).toBe(`${plan}Nothing was changed\n`);
  expect((await project.cli('undo', id)).stdout).toBe(`${plan}Run ${id} is undone\n`);
  expect(await column('from t.sales')).toEqual(['after', 'before']);
  const history = JSON.parse((await project.cli('table', 'history', 't.sales', '--json')).stdout);
  expect(history[0]).toMatchObject({ version: 5, action: 'undo', undoes: id, removed: 2, rows: 2 });

  expect(await project.cli('undo', id)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('undone already'),
  });
  const audit = (await server.get('/audit')).items.filter((it) => it.action === 'Undo a run');
  expect(audit.map((it) => [it.target, it.outcome])).toEqual([
    [id, 'refused'],
    [id, 'done'],
  ]);
});

test('a refusal names the later runs, and changes none of the tables', async () => {
  const { server, succeed, column } = await served({
    'a.flow.yaml': flow('load', {
      row: query('select 1 as id, $date as day'),
      add: put('row', 't.added', 'append'),
      set: put('row', 't.set', 'upsert', { keys: ['id'] }),
    }),
  });
  const runs = [];
  for (const day of [1, 2, 3]) runs.push((await succeed('load', { date: `2024-03-0${day}` })).id);
  expect((await server.get(`/runs/${runs[0]}/undo`)).obstacles).toMatchObject([
    { runs: [runs[2], runs[1]] },
  ]);
  await expect(server.post(`/runs/${runs[0]}/undo`)).rejects.toThrow(
    `409 run ${runs[0]} cannot be undone. Later writes to t.set are in the way, ` +
      `by runs ${runs[2]}, ${runs[1]}`,
  );
  expect(await column('select count(*) from t.added')).toEqual([3]);
});

test('the position goes back, so that one run reads the undone rows and the new ones', async () => {
  const { load, undo, ids } = await synced({ 'a.flow.yaml': sync() });
  const [, second, third] = [await load(), await load(), await load()];
  expect((await undo(second)).positions).toEqual([{ flow: 'sync', node: 'orders' }]);
  await undo(third);
  expect(await ids()).toEqual([1]);
  await load();
  expect(await ids()).toEqual([1, 2, 3, 4]);
  await load();
  expect(await ids()).toEqual([1, 2, 3, 4, 5]);
});

test('a batch before one that stays is read again by itself, until it is stored', async () => {
  const gate = { ...shell('test ! -e broken'), after: 'orders' };
  const files = {
    'a.flow.yaml': sync({ gate, save: put('orders', 't.ids', 'append', {}, { after: 'gate' }) }),
  };
  const { project, load, undo, ids, run, succeed } = await synced(files);
  const first = await load();
  await load();
  await undo(first);
  project.write('broken', '');
  expect([(await run('sync')).status, await ids()]).toEqual(['failed', [2]]);
  rmSync(join(project.dir, 'broken'));
  await load();
  expect(await ids()).toEqual([1, 2]);
  await succeed('sync');
  expect(await ids()).toEqual([1, 2, 3]);
});

test('undone batches that a restore brings back are not doubled', async () => {
  const { server, load, undo, ids, succeed } = await synced({ 'a.flow.yaml': sync() });
  for (const run of [await load(), await load()]) await undo(run);
  await server.post('/tables/t.ids/restore', { version: 2 });
  await load();
  expect(await ids()).toEqual([1, 2]);
  await succeed('sync');
  await succeed('sync');
  expect(await ids()).toEqual([1, 2, 3]);
});

const TOTALING = {
  orders: newOrders(),
  fresh: query('select count(*) as n from orders', { from: 'orders' }),
  stored: { use: 'GetTable', from: 'fresh', with: { table: 't.total' } },
  total: query('select sum(n)::bigint as n from (from fresh union all from stored)', {
    from: ['fresh', 'stored'],
  }),
  save: put('total', 't.total', 'replace'),
};
const TOTALS = flow('sync', TOTALING);

test('an undone batch is counted again in running totals, and a committed one is not', async () => {
  const { project, load, undo, run, column } = await synced({ 'a.flow.yaml': TOTALS });
  await load();
  await undo(await load());
  const { id } = await load();
  expect(await column('from t.total')).toEqual([3]);

  // What a backup holds if it is taken between a commit and the worker's report of it.
  await project.sql(`
    update headrace.runs set status = 'cancelled' where id = '${id}';
    update headrace.tasks set phase = 'cancelled' where run = '${id}' and node = 'save'`);
  expect([(await run('sync')).status, await column('from t.total')]).toEqual(['succeeded', [3]]);
});

test('an undone batch that a restore brings back is counted once in running totals', async () => {
  const { server, load, undo, run, column } = await synced({ 'a.flow.yaml': TOTALS });
  await load();
  await undo(await load());
  await server.post('/tables/t.total/restore', { version: 2 });
  await run('sync');
  await load();
  expect(await column('from t.total')).toEqual([3]);
});

test.each([
  ['restore', 2],
  ['drop', 1],
])('a retry merges a batch again that a %s took out of running totals', async (way, total) => {
  const gate = { ...shell('test ! -e broken'), after: 'save' };
  const { project, server, shop, load, run, retry, column } = await synced({
    'a.flow.yaml': flow('sync', { ...TOTALING, gate }),
  });
  await load();
  project.write('broken', '');
  await shop.order('us');
  const failed = await run('sync');
  if (way === 'drop') await server.request('DELETE', '/tables/t.total', {});
  else await server.post('/tables/t.total/restore', { version: 1 });
  rmSync(join(project.dir, 'broken'));
  await retry(failed, 'failed');
  expect(await column('from t.total')).toEqual([total]);
});

test('an undone period is missing to a backfill, and a retry does all of it again', async () => {
  const { server, succeed, retry, column } = await served({
    'a.flow.yaml': flow('load', {
      row: query('select $date as day'),
      save: put('row', 't.days', 'append'),
    }),
  });
  const first = await succeed('load');
  await server.post(`/runs/${first.id}/undo`);
  const range = { from: DAY, to: DAY, missing: true };
  expect(JSON.stringify(await server.post('/flows/load/backfills/plan', range))).toContain(DAY);
  expect(await server.get(`/runs/${first.id}`)).toMatchObject({
    status: 'succeeded',
    undone: { by: '(owner)' },
  });
  await retry(first, 'failed');
  expect(await column('from t.days')).toEqual([DAY]);
});

test('a period is missing as soon as its undo has begun', async () => {
  const { project, server, succeed } = await served({
    'a.flow.yaml': flow('load', { row: query('select 1'), save: put('row', 't.ones', 'append') }),
  });
  await succeed('load');
  await server.stop();
  // What is left by an undo that is killed around its commit.
  await project.sql(`update headrace.runs set undoing = 'someone'`);
  const range = ['--from', DAY, '--to', DAY];
  const plan = await project.cli('backfill', 'load', ...range, '--missing', '--dry-run');
  expect(plan.stdout).toContain(DAY);
});

test('a table is dropped and brought back by command, and its history expires', async () => {
  const { project, server, shop, load, ids, edit } = await synced({ 'a.flow.yaml': sync() });
  const first = await load();
  expect((await project.cli('table', 'drop', 't.ids')).stdout).toContain(
    'table restore t.ids --to 1',
  );
  expect((await server.get('/table-history')).items).toMatchObject([
    { name: 't.ids', version: 2, droppedAt: expect.any(String) },
  ]);
  await expect(server.post(`/runs/${first.id}/undo`)).rejects.toThrow(
    'Restore its version 1 first',
  );
  expect((await project.cli('table', 'restore', 't.ids', '--to', '1')).code).toBe(0);
  expect(await ids()).toEqual([1]);

  await edit(
    'headrace.yaml',
    JSON.stringify({ ...JSON.parse(shop.config), retention: { tables: '0s' } }),
  );
  await project.run('sync');
  expect((await server.get('/table-history')).items).toMatchObject([
    { versions: 1, historyBytes: 0 },
  ]);
  expect((await server.get(`/runs/${first.id}/changes`)).items).toMatchObject([
    { added: 1, version: null },
  ]);
  await expect(server.post(`/runs/${first.id}/undo`)).rejects.toThrow('does not go back to before');
  expect((await project.cli('table', 'drop', 't.ids')).stdout).toContain('It is gone for good');
});

test('a restore waits for a run that has read the table in order to write it', async () => {
  const { project, server, succeed, column } = await served({
    'a.flow.yaml': flow('add', {
      one: query('select 1::bigint as n'),
      stored: { use: 'GetTable', from: 'one', with: { table: 't.total' } },
      slow: { ...shell('touch read; sleep 0.5'), after: 'stored' },
      total: query('select coalesce(max(n), 0) + 1 as n from stored', {
        from: 'stored',
        after: 'slow',
      }),
      save: put('total', 't.total', 'replace'),
    }),
  });
  await succeed('add');
  rmSync(join(project.dir, 'read'));
  const running = succeed('add');
  await expect.poll(() => existsSync(join(project.dir, 'read'))).toBe(true);
  expect(await server.post('/tables/t.total/restore', { version: 1 })).toMatchObject({
    version: 3,
  });
  await running;
  expect(await column('from t.total')).toEqual([1]);
});
