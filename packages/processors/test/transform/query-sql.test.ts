import { expect, it } from 'vitest';
import { querySql } from '../../src/transform/query-sql.ts';
import { createRowsRunner } from '../rows.ts';

const speed = [{ name: 'speed', type: 'DOUBLE' }];

it('queries inputs with bound values, and predicts its columns', async () => {
  const runner = await createRowsRunner();
  const sales = await runner.rowsOf('select 9007199254740993 as amount from range(2)');
  const sql = 'with sales as (from sales) select $date as day, sum(amount) as total from sales;';
  const { outputs, result } = await runner.run(querySql, { sql }, { inputs: { sales } });
  expect(result).toEqual({ first: { day: '2024-03-05', total: '18014398509481986' } });
  expect(await runner.columns(querySql, { sql }, { sales: sales.columns })).toEqual({
    out: outputs.out.columns,
  });
});

it('keeps the inputs of queries that run at once apart', async () => {
  const runner = await createRowsRunner();
  const results = [1, 2, 3, 4].map(async (n) => {
    const inputs = { rows: await runner.rowsOf(`select ${n} as n`) };
    return (await runner.run(querySql, { sql: 'from rows' }, { inputs })).result.first.n;
  });
  expect(await Promise.all(results)).toEqual([1, 2, 3, 4]);
});

it.each([
  ['select speeed from readings', 7],
  ['select r.speeed from readings r', 7],
  ['select speed from readings where speeed > 0', 33],
])('marks the misspelled column in %s', async (sql, offset) => {
  const runner = await createRowsRunner();
  await expect(runner.columns(querySql, { sql }, { readings: speed })).rejects.toMatchObject({
    message: 'no column "speeed" in input "readings". Did you mean "speed"?',
    path: ['sql'],
    offset,
  });
});

it('raises no error about what cannot be known yet', async () => {
  const runner = await createRowsRunner();
  const ask = (sql) => runner.columns(querySql, { sql }, { known: speed, unknown: undefined });
  expect(await ask('select x from unknown')).toEqual({});
  expect(await ask('select x from shop.later')).toEqual({});
  expect(await ask('from known')).toEqual({ out: speed });
  await expect(ask('from knwon')).rejects.toThrow('no input "knwon". Did you mean "known"?');
});
