import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { flow, messagesOf, newOrders, OPTIONAL_BRANCH, put, query, served } from './served.ts';

const upTo = (last) => Array.from({ length: last }, (_, index) => index + 1);
const JOINED = {
  orders: newOrders(),
  ...OPTIONAL_BRANCH,
  joined: query('select id from orders, extra', { from: ['orders', 'extra'] }),
  save: put('joined', 't.ids', 'append'),
};

test('a batch that an empty branch kept from its table is read with the next', async () => {
  const { shop, run, retry, column } = await served({ 'a.flow.yaml': flow('sync', JOINED) });
  const runs = [];
  for (const isOn of [true, false, true]) {
    await shop.order('us', 'us', 'us');
    await shop.offer(isOn);
    runs.push(await run('sync'));
  }
  expect(runs.map((it) => it.status)).toEqual(['succeeded', 'skipped', 'succeeded']);
  expect(await column('from t.ids')).toEqual(upTo(9));
  await retry(runs[1], 'failed');
  expect(await column('from t.ids')).toEqual(upTo(9));
});

test('a batch that reached one table of two is read again, and doubled in neither', async () => {
  const nodes = { ...JOINED, all: put('orders', 't.all', 'append') };
  const { shop, run, succeed, column } = await served({ 'a.flow.yaml': flow('sync', nodes) });
  await shop.order('us', 'us');
  await shop.offer(false);
  await run('sync');
  await shop.order('us');
  await shop.offer(true);
  expect(messagesOf(await run('sync'))).toEqual([
    expect.stringMatching(/^orders: read its last batch again, because "save" was skipped/),
  ]);
  await succeed('sync');
  expect(await column('from t.ids')).toEqual(upTo(3));
  expect(await column('select id from t.all')).toEqual(upTo(3));
});

test('a batch moves on if its own rows skip its table, and stays if a param does', async () => {
  const params = { dry: { type: 'boolean', default: false } };
  const nodes = {
    orders: newOrders(),
    wanted: query("from orders where region = 'eu'", {
      from: 'orders',
      when: 'params.dry == false',
    }),
    save: put('wanted', 't.ids', 'append', {}, { when: 'nodes.wanted.rows > 0' }),
  };
  const { shop, run, column } = await served({ 'a.flow.yaml': flow('sync', nodes, { params }) });
  await shop.order('us');
  await run('sync');
  await shop.order('eu');
  await run('sync', { params: { dry: true } });
  const { tasks } = await run('sync');
  expect(tasks.find((task) => task.node === 'orders').rows).toBe(1);
  expect(await column('select id from t.ids')).toEqual([2]);
});

test('each value of a param that the reader uses has a position, and no other param', async () => {
  const params = { region: { type: 'string' }, note: { type: 'string', default: '' } };
  const byRegion = (sql) =>
    flow('sync', { orders: newOrders(sql), save: put('orders', 't.ids', 'append') }, { params });
  const { shop, run, edit, column } = await served({
    'a.flow.yaml': byRegion('select id from orders where region = $region'),
  });
  await shop.order('eu', 'us', 'eu', 'us');
  for (const given of [{ region: 'us' }, { region: 'eu' }, { region: 'us', note: 'again' }]) {
    await run('sync', { params: given });
  }
  expect(await column('from t.ids')).toEqual(upTo(4));

  await edit('a.flow.yaml', byRegion('select id from orders'));
  expect((await run('sync', { params: { region: 'us' } })).note).toContain('has 2 positions');
});

test('a backup made while batches are appended restores with no row doubled', async () => {
  const nodes = { orders: newOrders(), save: put('orders', 't.ids', 'append') };
  const { shop, project, run } = await served({ 'a.flow.yaml': flow('sync', nodes) });
  // A long history makes the record slow to dump, and so leaves time for batches meanwhile.
  await project.sql(`
    insert into headrace.alerts (key, kind, message, next_try)
    select n::text, 'failure', repeat('x', 200), null from generate_series(1, 100000) as n`);
  const backup = project.start(['backup', join(project.dir, 'backup')]);
  let count = 0;
  for (; backup.child.exitCode === null; count++) {
    await shop.order('us');
    await run('sync');
  }
  expect((await backup.exited).code).toBe(0);

  const files = { 'headrace.yaml': shop.config, 'a.flow.yaml': flow('sync', nodes) };
  const restored = await createProject({ files });
  onTestFinished(restored.close);
  expect((await restored.cli('restore', join(project.dir, 'backup'))).code).toBe(0);
  rmSync(join(project.dir, 'backup'), { recursive: true });
  for (const _ of ['the batch that was under way', 'the rest']) await restored.run('sync');
  const ids = await restored.query('select id from t.ids order by id');
  expect(ids.map(({ id }) => id)).toEqual(upTo(count));
});
