import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { shell } from '../support/flows.ts';
import { createProject } from '../support/project.ts';
import { flow, messagesOf, newOrders, put, query, served } from './served.ts';

const gate = (after) => ({ ...shell('test ! -e broken'), after });
const appending = (reader, rest = {}) =>
  flow('sync', { orders: reader, save: put('orders', 't.ids', 'append') }, rest);

test('a batch is counted once in running totals', async () => {
  const { shop, project, run, retry, column } = await served({
    broken: '',
    'a.flow.yaml': flow('sync', {
      orders: newOrders(),
      fresh: query('select count(*) as n from orders', { from: 'orders' }),
      stored: { use: 'GetTable', from: 'fresh', with: { table: 't.total' } },
      total: query('select sum(n)::bigint as n from (from fresh union all from stored)', {
        from: ['fresh', 'stored'],
      }),
      save: put('total', 't.total', 'replace'),
      gate: gate('save'),
    }),
  });
  await shop.order('us', 'us');
  await run('sync');
  rmSync(join(project.dir, 'broken'));
  const second = await run('sync');
  expect(messagesOf(second)).toEqual([expect.stringMatching(/^save: left its table as it is/)]);
  await retry(second, 'start');
  await shop.order('us');
  await run('sync');
  expect(await column('from t.total')).toEqual([3]);
});

test('the retry of an old batch does not put back what a newer one has changed', async () => {
  const reader = {
    use: 'QueryDatabase',
    with: { connection: 'shop', sql: 'select * from prices', incremental: 'at' },
  };
  const { shop, project, run, succeed, retry, column } = await served({
    broken: '',
    'a.flow.yaml': flow('sync', {
      prices: reader,
      gate: gate('prices'),
      save: put('prices', 't.prices', 'upsert', { keys: ['id'] }, { after: 'gate' }),
    }),
  });
  await shop.sql('create table prices as select 1 as id, 10 as price, 1 as at');
  const failed = await run('sync');
  rmSync(join(project.dir, 'broken'));
  await succeed('sync');
  await shop.sql('update prices set price = 20, at = 2');
  await succeed('sync');
  await retry(failed, 'failed');
  expect(await column('select price from t.prices')).toEqual([20]);
});

test('append keeps the rows of a batch that its source has since deleted', async () => {
  const { shop, succeed, retry, column } = await served({ 'a.flow.yaml': appending(newOrders()) });
  await shop.order('us', 'us', 'us');
  const first = await succeed('sync');
  await shop.sql('delete from orders where id < 3');
  expect(messagesOf(await retry(first, 'start'))).toEqual([
    expect.stringMatching(/gives 1 row.*had 3 rows.*left as it was/),
  ]);
  expect(await column('select id from t.ids')).toEqual([1, 2, 3]);
});

test.each([
  [
    'takes a param',
    appending(newOrders('select * from orders where region = $region'), {
      params: { region: { default: 'eu' } },
    }),
    'as if that had been for region=eu',
  ],
  [
    'goes by another column',
    appending({
      use: 'QueryDatabase',
      with: { connection: 'shop', sql: 'select id, id as n from orders', incremental: 'n' },
    }),
    'its position was for "id"',
  ],
])('a reader that now %s warns, once', async (_, edited, warning) => {
  const { shop, edit, run, succeed } = await served({ 'a.flow.yaml': appending(newOrders()) });
  await shop.order('eu');
  await succeed('sync');
  await edit('a.flow.yaml', edited);
  await shop.order('eu');
  expect(messagesOf(await run('sync'))).toEqual([expect.stringContaining(warning)]);
  await shop.order('eu');
  await succeed('sync');
});

test("a changed flow from another checkout warns that it takes the served flow's batch", async () => {
  const { shop, project } = await served({ 'a.flow.yaml': appending(newOrders()) });
  const files = {
    'headrace.yaml': shop.config,
    'a.flow.yaml': appending(newOrders(), { name: 'Mine' }),
  };
  const other = await createProject({ files, env: project.env });
  onTestFinished(other.close);
  await shop.order('us');
  expect(messagesOf(await other.run('sync', '--data', project.dataDir))).toEqual([
    expect.stringContaining("the served flow's position"),
  ]);
});
