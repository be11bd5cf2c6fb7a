import { expect, test } from 'vitest';
import { runFlow } from '../../src/control/run-flow.ts';
import { waitFor } from '../../src/control/wait-for.ts';
import { putTable } from '../../src/put/put-table.ts';
import { serve } from '../http-server.ts';
import { createRowsRunner } from '../rows.ts';

const paused = (reason) => ({ pause: { millis: 30_000, reason: expect.stringContaining(reason) } });

test('a file', async () => {
  const runner = await createRowsRunner();
  expect(await runner.outcome(waitFor, { file: 'drop/*.csv' })).toEqual(
    paused('a file at drop/*.csv'),
  );
  await runner.files({ 'drop/a.csv': '' });
  expect(await runner.outcome(waitFor, { file: 'drop/*.csv' })).toEqual({});
});

test('a URL, through 404 and 202', async () => {
  const runner = await createRowsRunner();
  const statuses = [404, 202, 200];
  const { url } = await serve((_, response) => void response.writeHead(statuses.shift()).end('[]'));
  expect(await runner.outcome(waitFor, { url })).toEqual(paused(url));
  expect(await runner.outcome(waitFor, { url })).toEqual(paused(url));
  expect(await runner.outcome(waitFor, { url })).toEqual({});
});

test('a SQL condition, on a table that does not exist at first', async () => {
  const runner = await createRowsRunner();
  const look = (sql) => runner.outcome(waitFor, { sql });
  expect(await look('select count(*) from shop.a')).toEqual(paused('a table'));
  await runner.run(
    putTable,
    { table: 'shop.a', mode: 'replace' },
    { inputs: { a: await runner.rowsOf('select 1 as n') } },
  );
  expect(await look('select count(*) from shop.a where n > 1')).toEqual(paused('condition'));
  expect(await look('select count(*) from shop.a')).toEqual({});
  await expect(look('select m from shop.a')).rejects.toThrow('no column "m"');
});

test('RunFlow makes a call of each row', async () => {
  const runner = await createRowsRunner();
  const rows = await runner.rowsOf(
    "from (values (date '2024-01-01', 'a'), (null, null)) t(date, shop)",
  );
  const settings = { flow: 'sub', forEachRow: true, params: { shop: 'all' } };
  expect(await runner.outcome(runFlow, settings, { inputs: { rows } })).toEqual({
    calls: [
      { flow: 'sub', date: '2024-01-01', params: { shop: 'a' }, key: '{"shop":"a"}' },
      { flow: 'sub', params: { shop: 'all' }, key: '{}' },
    ],
  });
});
