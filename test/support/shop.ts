import { flowFile } from './flows.ts';

const SALES = `select $date as day, 9007199254740993 + range as id, (range * 1.5)::decimal(9, 2) as amount,
  ['north', 'north', '=1+1', null][range % 4 + 1] as shop, timestamp '2021-03-28 02:30:00' as sold
from range(400)`;

const save = (table, rest = {}) => ({ use: 'PutTable', from: 'rows', with: { table, ...rest } });

/** A project whose flow `load` writes a partition of `shop.sales`. The rest only make lineage. */
export const SHOP_FILES = {
  'load.flow.yaml': flowFile('load', {
    rows: { use: 'QuerySQL', with: { sql: SALES } },
    save: save('shop.sales', { mode: 'replace-partitions', partitionBy: ['day'] }),
  }),
  'totals.sql': `-- from shop.comment
    with sales as (from Shop.Sales) select 'from shop.text' as note, count(*) as n from sales`,
  'totals.flow.yaml': flowFile(
    'totals',
    {
      rows: { use: 'QuerySQL', with: { sql: { file: 'totals.sql' } } },
      check: {
        use: 'CheckRows',
        from: 'rows',
        with: { checks: [{ sql: 'n < (select max(n) from shop.limits)' }] },
      },
      save: save('shop.totals'),
      export: { use: 'PutFile', from: 'rows', with: { path: '{{ params.to }}' } },
    },
    { params: { to: { type: 'string', default: 'totals.csv' } } },
  ),
  'fetch.flow.yaml': flowFile('fetch', {
    get: { use: 'InvokeHTTP', with: { url: 'http://me:hush@localhost:1/a?key=hush' } },
    call: { use: 'RunFlow', after: 'get', with: { flow: 'load' } },
  }),
  'tidy.flow.yaml': flowFile(
    'tidy',
    { files: { use: 'GetFile', with: { path: '{{ params.old }}' } } },
    { after: ['fetch'], params: { old: { type: 'string', default: '' } } },
  ),
  'sales.dashboard.yaml': JSON.stringify({
    version: 1,
    id: 'sales',
    tiles: { count: { type: 'table', sql: 'select count(*) as n from shop.sales' } },
  }),
};
