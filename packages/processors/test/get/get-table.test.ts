import { expect, it } from 'vitest';
import { getTable } from '../../src/get/get-table.ts';
import { putTable } from '../../src/put/put-table.ts';
import { createRowsRunner } from '../rows.ts';

const table = 'shop.sales';

it('reads the partitions that its input touches, or all', async () => {
  const runner = await createRowsRunner();
  const rows = await runner.rowsOf('select range as n, range % 3 as p from range(4)');
  await runner.run(putTable, { table, mode: 'replace', partitionBy: ['p'] }, { inputs: { rows } });
  const fresh = await runner.rowsOf('select unnest([0, 7]) as p');
  const some = await runner.run(getTable, { table }, { inputs: { fresh } });
  expect((await runner.read(some.outputs.out)).map(String).sort()).toEqual(['0,0', '3,0']);
  expect((await runner.run(getTable, { table })).outputs.out.rows).toBe(4);
});

it('reads every partition despite an input, if asked to', async () => {
  const runner = await createRowsRunner();
  const inputs = { fresh: await runner.rowsOf('select 9 as n') };
  const read = async () =>
    (await runner.run(getTable, { table, allPartitions: true }, { inputs })).outputs.out;
  expect(await read()).toMatchObject({ rows: 0, columns: inputs.fresh.columns });
  const rows = await runner.rowsOf('select range as n, range % 3 as p from range(4)');
  await runner.run(putTable, { table, mode: 'replace', partitionBy: ['p'] }, { inputs: { rows } });
  expect((await read()).rows).toBe(4);
});

it("stands in for an absent table with its input's columns", async () => {
  const runner = await createRowsRunner();
  const fresh = await runner.rowsOf('select 1 as n');
  const { outputs } = await runner.run(getTable, { table }, { inputs: { fresh } });
  expect(outputs.out).toMatchObject({ rows: 0, columns: fresh.columns });
  await expect(runner.run(getTable, { table })).rejects.toThrow('no table "shop.sales"');
});
