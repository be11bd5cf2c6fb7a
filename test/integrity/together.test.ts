import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { shell } from '../support/flows.ts';
import { createProject } from '../support/project.ts';
import { flow, messagesOf, newOrders, put, query, served } from './served.ts';

const together = (id, nodes, rest = {}) => flow(id, nodes, { publish: 'together', ...rest });
const endsOf = (run, ...nodes) =>
  nodes
    .map((node) => run.tasks.find((it) => it.node === node))
    .map((it) => [it.status, it.note ?? it.error]);

test('a failure in any node, or in any write, changes no table and loses no batch', async () => {
  const { shop, project, server, run, succeed, retry, column } = await served({
    'a.flow.yaml': together('sync', {
      orders: newOrders(),
      ids: put('orders', 't.ids', 'append'),
      regions: put('orders', 't.regions', 'upsert', { keys: ['region'] }),
      last: put('orders', 't.last', 'replace'),
      aside: shell('sleep 0.2; test ! -e broken'),
      count: query('select count(*) from t.ids join t.last using (id)', { after: 'ids' }),
    }),
  });
  const stored = async () => [
    await column('select id from t.ids'),
    await column('select id from t.last'),
  ];
  await shop.order('us');
  await succeed('sync');

  await shop.order('eu');
  project.write('broken', '');
  const stopped = await run('sync');
  expect(endsOf(stopped, 'ids', 'last', 'count')).toEqual(
    Array(3).fill(['skipped', 'Not published, because "aside" failed']),
  );
  expect(await stored()).toEqual([[1], [1]]);
  rmSync(join(project.dir, 'broken'));
  const retried = await retry(stopped, 'failed');
  expect(await stored()).toEqual([[1, 2], [2]]);
  expect(retried.tasks.find((it) => it.node === 'last')).toMatchObject({
    status: 'succeeded',
    rows: 1,
  });
  const ofLast = (what) => server.get(`/runs/${retried.id}/tasks/last/${what}`);
  expect(JSON.stringify(await ofLast('settings'))).toContain('t.last');
  expect(JSON.stringify(await ofLast('log'))).toContain('t.last');

  await shop.order('asia', 'asia');
  const refused = await run('sync');
  expect(refused.note).toMatch(/^node "regions": 2 input rows have the same key/);
  expect(endsOf(refused, 'ids', 'last')).toEqual(
    Array(2).fill(['skipped', 'Not published, because "regions" failed']),
  );
  expect((await server.get(`/runs/${refused.id}/changes`)).items).toEqual([]);
  await shop.sql("update orders set region = 'africa' where id = 4");
  await succeed('sync');
  expect(await stored()).toEqual([
    [1, 2, 3, 4],
    [3, 4],
  ]);
});

test('each node keeps its own condition, skip and warnings', async () => {
  const { server, run, succeed } = await served({
    'a.flow.yaml': together(
      'load',
      {
        rows: query('from range($n) t(id)'),
        some: {
          use: 'CheckRows',
          from: 'rows',
          with: { checks: [{ rowCount: { min: 1 }, otherwise: 'empty' }] },
        },
        never: put('rows', 't.never', 'replace', {}, { when: false }),
        checked: put('some', 't.checked', 'replace'),
        all: put('rows', 't.all', 'replace'),
      },
      { params: { n: { type: 'integer' } } },
    ),
  });
  await succeed('load', { params: { n: 2 } });
  const empty = await run('load', { params: { n: 0 } });
  expect(endsOf(empty, 'never', 'checked', 'all')).toEqual([
    ['skipped', 'Its condition is false: false'],
    ['skipped', '"some" found no data'],
    ['succeeded', null],
  ]);
  expect(messagesOf(empty)).toEqual([
    expect.stringMatching(/^all: t.all had 2 rows and is now empty/),
  ]);
  const { items } = await server.get('/table-stats');
  expect(items.map(({ name, rows }) => [name, rows])).toEqual([
    ['t.all', 0],
    ['t.checked', 2],
  ]);
});

test('runs take turns at a table that the flow reads for another of its tables', async () => {
  const { server, column } = await served({
    'a.flow.yaml': together('count', {
      one: query('select 1::bigint as n'),
      stored: { use: 'GetTable', from: 'one', with: { table: 't.ones' } },
      total: query('select count(*) + 1 as n from stored', { from: 'stored' }),
      slow: { ...shell('sleep 0.3'), after: 'total' },
      ones: put('one', 't.ones', 'append'),
      totals: put('total', 't.totals', 'append'),
    }),
  });
  const start = (day) => server.post('/flows/count/runs', { date: `2024-03-0${day}` });
  for (const run of await Promise.all([1, 2, 3].map(start))) await server.finished(run);
  expect(await column('from t.totals')).toEqual([1, 2, 3]);
});

test('check explains a flow that cannot publish together', async () => {
  const rows = query('select 1 as id');
  const save = (table, rest) => put('rows', table, 'replace', {}, rest);
  const project = await createProject({
    files: {
      'a.flow.yaml': together('chain', {
        rows,
        raw: save('t.raw', { worker: 'big' }),
        sums: query('from t.raw', { after: 'raw' }),
        totals: put('sums', 't.totals', 'replace'),
        ordered: save('t.ordered', { after: 'raw' }),
        errors: save('t.errors', { runIf: 'failure', worker: 'small' }),
      }),
      'b.flow.yaml': together('caller', {
        rows,
        call: { use: 'RunFlow', with: { flow: 'plain' } },
        save: save('t.own'),
      }),
      'c.flow.yaml': flow('plain', { rows, save: save('t.plain') }),
    },
  });
  onTestFinished(project.close);
  const { code, stdout } = await project.cli('check');
  expect([code, ...stdout.trim().split('\n')]).toEqual([
    1,
    ...[
      /^a.flow.yaml:\d+:\d+ node "totals": .*needs "raw" to have committed first: raw → sums → totals/,
      /node "ordered": .*cannot wait for "raw". Remove that edge/,
      /node "errors": .*none does after a failure/,
      /node "errors": .*asks for "big"/,
      /^warning: b.flow.yaml.* "plain" writes tables, which "publish: together" does not cover/,
      /4 problems, 1 warning/,
    ].map((it) => expect.stringMatching(it)),
  ]);
});
