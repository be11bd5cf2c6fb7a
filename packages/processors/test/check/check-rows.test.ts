import { expect, it } from 'vitest';
import { checkRows } from '../../src/check/check-rows.ts';
import { createRowsRunner } from '../rows.ts';

async function setUp() {
  const runner = await createRowsRunner();
  const sales = await runner.rowsOf(
    'from (values (1, -5), (1, 6), (1, 7), (null, 8), (2, null)) t(id, n)',
  );
  const check = (...checks) => runner.run(checkRows, { checks }, { inputs: { sales } });
  return { ...runner, sales, check };
}

it('passes its input on untouched when all is well', async () => {
  const { check, sales } = await setUp();
  const { outputs } = await check(
    { range: { column: 'n', min: -5, max: 8 } },
    { unique: ['id', 'n'] },
    { sql: "$date > '2020-01-01' and sales.n <= (select max(n) from sales) -- always" },
  );
  expect(outputs.out).toBe(sales);
  expect(outputs.rejected.rows).toBe(0);
});

it('rejects in order, with reasons', async () => {
  const { check, read, columns, sales } = await setUp();
  const checks = [
    { sql: 'n > 0', otherwise: 'reject', reason: "it's a refund" },
    { notNull: ['id'], otherwise: 'reject' },
    { unique: ['id'], otherwise: 'reject' },
    { rowCount: { max: 2 } },
  ];
  const { outputs } = await check(...checks);
  expect(await read(outputs.out)).toEqual([
    [1, 6],
    [2, null],
  ]);
  expect(await read(outputs.rejected)).toEqual([
    [1, -5, "it's a refund"],
    [1, 7, 'duplicate id'],
    [null, 8, 'id is null'],
  ]);
  const predicted = await columns(checkRows, { checks }, { sales: sales.columns });
  expect(predicted.rejected).toEqual(outputs.rejected.columns);
});

it('fails with a count and an example', async () => {
  const { check } = await setUp();
  await expect(check({ range: { column: 'n', min: 0 } })).rejects.toThrow(
    '1 of 5 rows: n is not at least 0. For example: {"id":1,"n":-5}',
  );
  await expect(check({ rowCount: { min: 6 } })).rejects.toThrow('5 rows, expected at least 6');
});

it('declares a period empty or short', async () => {
  const { check, sales } = await setUp();
  const empty = await check(
    { rowCount: { min: 6 }, otherwise: 'empty', reason: 'closed' },
    { notNull: ['id'] },
  );
  expect(empty.shortfall).toEqual({ kind: 'empty', reason: 'closed' });
  expect(await check({ notNull: ['n'], otherwise: 'short' })).toMatchObject({
    shortfall: { kind: 'short', reason: '1 of 5 rows: n is null' },
    outputs: { out: sales },
  });
});

it.each([
  [{ notNull: ['id', 'idd'] }, { path: ['checks', 0, 'notNull', 1] }],
  [{ sql: '0 < idd' }, { path: ['checks', 0, 'sql'], offset: 4 }],
  [{ sql: 'n + 1' }, { message: 'a condition must be true or false, not INTEGER' }],
])('marks the mistake in %j', async (mistake, error) => {
  await expect((await setUp()).check(mistake)).rejects.toMatchObject(error);
});
