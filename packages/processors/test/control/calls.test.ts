import { expect, test } from 'vitest';
import { inputPort } from '../../src/control/input-port.ts';
import { runFlow } from '../../src/control/run-flow.ts';
import { createRowsRunner } from '../rows.ts';

const SALES = "select 'north' as shop, 2 as amount";

test('RunFlow hands its call, with its input, to the engine', async () => {
  const runner = await createRowsRunner();
  const sales = await runner.rowsOf(SALES);
  const call = { flow: 'publish', date: '2024-01-31', params: { top: 3 } };
  expect(await runner.outcome(runFlow, call, { inputs: { sales } })).toEqual({
    calls: [{ ...call, input: sales }],
  });
});

test.each([{}, { columns: { shop: 'text', amount: 'int' } }])(
  "InputPort with %j passes on the caller's files, without a copy",
  async (settings) => {
    const runner = await createRowsRunner();
    const flowInput = await runner.rowsOf(SALES);
    expect((await runner.run(inputPort, settings, { flowInput })).outputs.out).toEqual(flowInput);
  },
);

test('InputPort gives exactly the columns that it promised', async () => {
  const runner = await createRowsRunner();
  const settings = { columns: { amount: 'int' } };
  const flowInput = await runner.rowsOf(SALES);
  const { out } = (await runner.run(inputPort, settings, { flowInput })).outputs;
  expect(await runner.columns(inputPort, settings)).toEqual({ out: out.columns });
  expect(await runner.read(out)).toEqual([[2]]);
});

test('InputPort explains missing rows, columns and types', async () => {
  const runner = await createRowsRunner();
  const flowInput = await runner.rowsOf(SALES);
  const expecting = (columns) => runner.run(inputPort, { columns }, { flowInput });
  await expect(runner.run(inputPort, {})).rejects.toThrow(/was given no rows.*RunFlow/);
  await expect(expecting({ shops: 'text' })).rejects.toThrow('Did you mean "shop"?');
  await expect(expecting({ amount: 'double' })).rejects.toThrow('as INTEGER, not DOUBLE');
});
