import { expect, test } from 'vitest';
import { predict } from '../../src/models/predict.ts';
import { trainModel } from '../../src/models/train-model.ts';
import { createRowsRunner } from '../rows.ts';

/** Late when shop 3 or 7 sends something heavy, or whenever the weight is unknown. */
const ORDERS = `
  select n, (n % 10)::int as shop, if(n % 13 = 0, null, n * 7 % 97) as weight, n % 3 as noise,
    coalesce(shop in (3, 7) and weight > 40 and weight is not null, false) or weight is null as late
  from range(5000) t(n)`;
const SETTINGS = {
  model: 'late',
  label: 'late',
  features: ['shop', 'weight', 'noise'],
  categorical: ['shop'],
  time: 'n',
  minLeafRows: 1,
};

test('it learns a rule over categories, numbers and nulls, and measures it on the latest rows', async () => {
  const runner = await createRowsRunner();
  const { result } = await runner.run(trainModel, SETTINGS, {
    inputs: { orders: await runner.rowsOf(ORDERS) },
  });
  const [[late]] = await runner.select(`select count(*) from (${ORDERS}) where n >= 4000 and late`);
  expect(result.report).toMatchObject({
    testFrom: '4000',
    trainRows: 4000,
    scores: { accuracy: 1, precision: 1, recall: 1, f1: 1 },
    baseline: { class: 'false', scores: { accuracy: (1000 - late) / 1000, f1: 0 } },
    confusion: [
      [1000 - late, 0],
      [0, late],
    ],
  });
  expect(result.report.importance.at(-1)).toEqual({ feature: 'noise', share: 0 });

  const orders = await runner.rowsOf(
    'from (values (7, 41, 0), (7, 40, 0), (99, 90, 0), (1, null, 0)) t(shop, weight, noise)',
  );
  const { outputs } = await runner.run(predict, { model: 'late' }, { inputs: { orders } });
  expect((await runner.read(outputs.out)).map((row) => row.slice(3))).toEqual([
    [true, 1],
    [false, 0],
    [false, 0],
    [true, 1],
  ]);
});

test('what happens in the held-back rows is not learned before it is measured', async () => {
  const runner = await createRowsRunner();
  const rows = await runner.rowsOf(
    "select n, n as x, ['a', 'b', 'c'][if(n < 800, n // 400 + 1, 3)] as kind from range(1000) t(n)",
  );
  const settings = { model: 'kinds', label: 'kind', features: ['x'], time: 'n' };
  const { result } = await runner.run(trainModel, settings, { inputs: { rows } });
  expect(result.report).toMatchObject({ classes: ['a', 'b', 'c'], scores: { accuracy: 0 } });
  const { outputs } = await runner.run(
    predict,
    { model: 'kinds' },
    { inputs: { rows: await runner.rowsOf('select 950 as x') } },
  );
  expect(await runner.read(outputs.out)).toEqual([[950, 'c', 1]]);
});

test('a run never gets a model that was trained for a later period', async () => {
  const runner = await createRowsRunner();
  const inputs = { orders: await runner.rowsOf(ORDERS) };
  const trained = async (date) =>
    (await runner.run(trainModel, { ...SETTINGS, maxDepth: 1 }, { inputs, date })).result.version;
  const [march, again] = [await trained('2024-03-01'), await trained('2024-03-01')];
  await trained('2024-05-01');
  const used = (date) => runner.run(predict, { model: 'late' }, { inputs, date });
  expect([again, (await used('2024-04-01')).result.version]).toEqual([march, march]);
  await expect(used('2024-02-01')).rejects.toThrow('has been trained for 2024-02-01 or before');
});

test('mistakes in the columns are found before a run', async () => {
  const runner = await createRowsRunner();
  const { columns } = await runner.rowsOf(ORDERS);
  const check = (features) =>
    runner.columns(trainModel, { ...SETTINGS, features }, { orders: columns });
  await expect(check(['shop', 'wieght'])).rejects.toThrow('Did you mean "weight"?');
  await expect(check(['shop', 'late'])).rejects.toThrow('the label cannot be a feature');
});
