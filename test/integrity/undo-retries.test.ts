import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '../support/flows.ts';
import { DAY, flow, messagesOf, newOrders, put, query, served } from './served.ts';

const row = query('select $date as day');
const call = (id) => ({ use: 'RunFlow', with: { flow: id } });
const CALLED = {
  'b.flow.yaml': flow('middle', { call: call('inner') }),
  'c.flow.yaml': flow('inner', { row, save: put('row', 't.first', 'append') }),
};

/** A flow whose node `first` writes `t.first`. It then fails before `t.second` until it is mended. */
async function halfLoaded(first: object = put('row', 't.first', 'append')) {
  const all = await served({
    ...CALLED,
    broken: '',
    'a.flow.yaml': flow('load', {
      row,
      first,
      gate: { ...shell('test ! -e broken'), after: 'first' },
      second: put('row', 't.second', 'append', {}, { after: 'gate' }),
    }),
  });
  const { project, server, column } = all;
  return {
    ...all,
    mend: () => rmSync(join(project.dir, 'broken')),
    undo: ({ id }) => server.post(`/runs/${id}/undo`),
    both: async () => [await column('from t.first'), await column('from t.second')],
    tables: async () => (await server.get('/tables')).items.map(({ name }) => name),
    async ended({ id }) {
      const status = async () => (await server.get(`/backfills/${id}`)).status;
      await expect.poll(status).not.toBe('running');
    },
  };
}

test.each(['failed', 'start'])('a run is undone with its retry from %s', async (from) => {
  const { server, run, retry, mend, undo, tables, succeed, both } = await halfLoaded();
  const failed = await run('load');
  mend();
  const second = await retry(failed, from);
  await expect(undo(failed)).rejects.toThrow(`Undo its latest try, run ${second.id}`);

  await undo(second);
  expect(await tables()).toEqual([]);
  expect((await server.get(`/runs/${failed.id}`)).undone).not.toBeNull();
  const third = await retry(second, 'failed');
  await undo(third);
  await succeed('load');
  expect(await both()).toEqual([[DAY], [DAY]]);
});

test('a period of a resumed backfill is undone with its failed try', async () => {
  const { server, mend, undo, tables, ended } = await halfLoaded(call('middle'));
  const backfill = await server.post('/flows/load/backfills', { from: DAY, to: DAY });
  await ended(backfill);
  mend();
  await server.post(`/backfills/${backfill.id}/resume`);
  await ended(backfill);
  await undo((await server.get('/runs?flow=load')).items[0]);
  expect(await tables()).toEqual([]);
});

test('a run that is run again after its success is undone by itself', async () => {
  const { succeed, retry, mend, undo, both } = await halfLoaded();
  mend();
  await undo(await retry(await succeed('load'), 'start'));
  expect(await both()).toEqual([[DAY], [DAY]]);
});

test.each([
  ['a restore', 'its own node', undefined],
  ['a restore', 'a flow two calls down', call('middle')],
  ['a drop', 'its own node', undefined],
  ['an undo', 'a flow two calls down', call('middle')],
])('a retry writes again what %s took back from %s', async (way, _, first) => {
  const { server, run, succeed, retry, mend, undo, column } = await halfLoaded(first);
  await succeed('inner', { date: '2024-03-01' });
  const failed = await run('load');
  if (way === 'a restore') await server.post('/tables/t.first/restore', { version: 1 });
  if (way === 'a drop') await server.request('DELETE', '/tables/t.first', {});
  if (way === 'an undo') {
    const { remains } = await undo((await server.get('/runs?flow=inner')).items[0]);
    expect(remains).toEqual([expect.stringContaining('still counts as done')]);
  }
  mend();
  await retry(failed, 'failed');
  expect(await column(`from t.first where day = '${DAY}'`)).toEqual([DAY]);
});

test('an undone batch that is stored over newer rows warns, unless they have an order', async () => {
  const sync = (where, settings = {}) =>
    flow('sync', {
      orders: newOrders(),
      kept: query(`from orders where ${where}`, { from: 'orders' }),
      save: put('kept', 't.last', 'upsert', { keys: ['region'], ...settings }),
    });
  const { shop, server, succeed, run, edit, rows } = await served({
    'a.flow.yaml': sync('id <> 1'),
  });
  await shop.order('us', 'eu');
  const wrong = await succeed('sync');
  await shop.order('us');
  await succeed('sync');
  await server.post(`/runs/${wrong.id}/undo`);
  await edit('a.flow.yaml', sync('true'));
  const late = await run('sync');
  expect(messagesOf(late)).toEqual([expect.stringMatching(/^save: this batch is older.* 1 row /)]);

  await server.post(`/runs/${late.id}/undo`);
  await edit('a.flow.yaml', sync('true', { latestBy: 'id' }));
  await succeed('sync');
  expect(await rows('from t.last order by id')).toEqual([
    [2, 'eu'],
    [3, 'us'],
  ]);
});
