import { PermanentError } from '@headrace/flow';
import { expect, test } from 'vitest';
import { putBigQuery } from '../../src/put/put-bigquery.ts';
import { convertToParquet } from '../../src/transform/convert-to-parquet.ts';
import { createRowsRunner } from '../rows.ts';
import { bigQueryStandIn } from './bigquery-stand-in.ts';

async function setUp() {
  const runner = await createRowsRunner();
  const { connection, tables, faults } = await bigQueryStandIn();
  return {
    faults,
    connection,
    async put(n, settings, options = {}) {
      const inputs = { rows: await runner.rowsOf(`select ${n} as n, date '2024-03-05' as day`) };
      const all = { connection: 'bq', table: 'shop.sales', ...settings };
      return runner.run(putBigQuery, all, { inputs, connections: { bq: connection }, ...options });
    },
    async stored(table = 'shop.sales') {
      const files = await runner.files({ ...tables[table] });
      const { outputs } = await runner.run(convertToParquet, {}, { inputs: { files } });
      return (await runner.read(outputs.out)).map(([n]) => n);
    },
  };
}

test.each([
  ['append', [1, 2, 3]],
  ['append-once', [1, 3]],
])('%s sends a load once, even when its reply is lost', async (mode, expected) => {
  const { put, stored, faults } = await setUp();
  faults.push('lost');
  await expect(put(1, { mode })).rejects.toThrow('got no reply');
  await put(1, { mode }, { task: { attempt: 2 } });
  await put(2, { mode }, { task: { run: 'a later run' } });
  await put(3, { mode }, { date: '2024-03-06' });
  expect(await stored()).toEqual(expected);
});

test('a job that is done but failed fails the task, and a retry starts another', async () => {
  const { put, stored, faults } = await setUp();
  faults.push('backendError', 'invalid');
  await expect(put(1)).rejects.not.toBeInstanceOf(PermanentError);
  await expect(put(1)).rejects.toSatisfy(
    (it) => it instanceof PermanentError && /met invalid/.test(it.message),
  );
  await put(1);
  expect(await stored()).toEqual([1]);
});

test("a later run replaces the table, or just its day's partition", async () => {
  const { put, stored } = await setUp();
  await put(1);
  await put(2, {}, { task: { run: 'second' } });
  await put(3, { mode: 'replace-day', partitionBy: 'day' }, { task: { run: 'third' } });
  expect([await stored(), await stored('shop.sales$20240305')]).toEqual([[2], [3]]);
});

test('a broken key is refused without being quoted', async () => {
  const { put, connection } = await setUp();
  connection.credentials = '{"private_key": hidden';
  await expect(put(1)).rejects.toThrow(/^"credentials" is neither[^{]*$/);
});
