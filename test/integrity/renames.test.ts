import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { createShop, flow, messagesOf, newOrders, put, query, reread, served } from './served.ts';

/** `names` renames the flow, its reader or its writer. `stated` adds `renamedFrom` to each. */
function sync({ id = 'sync', reader = 'orders', writer = 'save' } = {}, stated = false, rest = {}) {
  const said = (name, first) => (stated && name !== first ? { renamedFrom: first } : {});
  const nodes = {
    [reader]: newOrders(undefined, said(reader, 'orders')),
    keep: put(reader, 't.ids', 'append'),
    day: query('select $date as day'),
    [writer]: put('day', 't.days', 'replace-period', {}, said(writer, 'save')),
  };
  return flow(id, nodes, { ...said(id, 'sync'), ...rest });
}

async function loadedOnce(rest = {}) {
  const it = await served({ 'a.flow.yaml': sync({}, false, rest) });
  await it.shop.order('us', 'us');
  const first = await it.succeed('sync');
  await it.shop.order('us');
  const counts = () => it.column('select (select count(*) from t.ids), count(*) from t.days');
  return { ...it, first, counts };
}

test('a flow renamed in the editor keeps its pause, history, position and loads', async () => {
  const { server, succeed, retry, first, counts } = await loadedOnce({
    schedule: { cron: '0 0 1 1 *' },
  });
  await server.post('/flows/sync/pause');
  for (const [from, id] of [
    ['sync', 'second'],
    ['second', 'third'],
    ['third', 'sync'],
    ['sync', 'last'],
  ]) {
    expect(await server.post(`/flows/${from}/rename`, { id })).toMatchObject({ id, paused: true });
    await succeed(id);
    expect(await counts()).toEqual([3, 1]);
  }
  expect((await server.get('/runs?flow=last')).items).toHaveLength(5);
  expect((await server.get('/flows')).items.map(({ id }) => id)).toEqual(['last']);
  expect((await retry(first, 'start')).status).toBe('succeeded');
  expect(await counts()).toEqual([3, 1]);
});

test('a new flow that takes a freed id has loads of its own', async () => {
  const { server, edit, succeed, counts } = await loadedOnce();
  await server.post('/flows/sync/rename', { id: 'second' });
  await edit('b.flow.yaml', sync());
  await succeed('sync');
  await succeed('second');
  expect(await counts()).toEqual([6, 2]);
});

const RENAMES = [{ id: 'other' }, { reader: 'fresh' }, { writer: 'store' }];

test.each(RENAMES)('"renamedFrom" in the file carries on after %j', async (names) => {
  const { server, edit, succeed, counts } = await loadedOnce();
  await edit('a.flow.yaml', sync(names, true));
  const { periods } = await server.get(`/flows/${names.id ?? 'sync'}/grid`);
  expect(periods.at(-1).cells.map((cell) => cell?.status)).toEqual(Array(4).fill('succeeded'));
  await succeed(names.id ?? 'sync');
  // The record remembers, so the line can go.
  await edit('a.flow.yaml', sync(names));
  await succeed(names.id ?? 'sync');
  expect(await counts()).toEqual([3, 1]);
});

test.each(RENAMES)('%j with no word is warned of first, and can be put right', async (names) => {
  const { project, server, edit, succeed, counts } = await loadedOnce();
  await server.post('/flows/sync/pause');
  await edit('a.flow.yaml', sync(names));
  const { code, stdout } = await project.cli('check');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/warning: .*add "renamedFrom: \w+"/)]);
  expect((await server.get('/alerts')).items[0].message).toContain('renamedFrom');
  expect((await server.get(`/flows/${names.id ?? 'sync'}`)).paused).toBe(true);

  await edit('a.flow.yaml', sync(names, true));
  expect((await project.cli('check')).stdout).not.toContain('warning');
  await succeed(names.id ?? 'sync');
  expect(await counts()).toEqual([3, 1]);
});

test('a run after a rename with no word warns, and a late word reads nothing again', async () => {
  const { edit, run, succeed, counts } = await loadedOnce();
  const names = { reader: 'fresh', writer: 'store' };
  await edit('a.flow.yaml', sync(names));
  expect(messagesOf(await run('sync')).sort()).toEqual([
    expect.stringMatching(/^fresh: .*reads from the start.*"renamedFrom: orders"/),
    expect.stringMatching(/^store: t.days already had 1 row .*"renamedFrom: save"/),
  ]);
  await edit('a.flow.yaml', sync(names, true));
  await succeed('sync');
  expect(await counts()).toEqual([5, 2]);
});

test('a flow cannot be renamed from one that is still there', async () => {
  const { project, server, edit, succeed, counts } = await loadedOnce();
  await edit('b.flow.yaml', sync({ id: 'other' }, true));
  expect((await server.get('/flows/other')).problems[0].message).toContain('is still there');
  rmSync(join(project.dir, 'a.flow.yaml'));
  await reread(server);
  await succeed('other');
  expect(await counts()).toEqual([3, 1]);
});

test('a rename is followed with no server', async () => {
  const shop = await createShop();
  const project = await createProject({
    files: { 'headrace.yaml': shop.config, 'a.flow.yaml': sync() },
  });
  onTestFinished(project.close);
  await shop.order('us');
  await project.run('sync');
  project.write('a.flow.yaml', sync({ id: 'other', reader: 'fresh' }, true));
  expect((await project.run('other')).warnings).toEqual([]);
  expect(await project.query('select id from t.ids')).toEqual([{ id: 1 }]);
});
