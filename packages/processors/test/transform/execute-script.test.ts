import { expect, test } from 'vitest';
import { executeScript } from '../../src/transform/execute-script.ts';
import { createRowsRunner, typesOf } from '../rows.ts';

async function setUp() {
  const runner = await createRowsRunner();
  const sales = await runner.rowsOf(
    "select 6193794772065480245 as id, timestamp '2024-03-05 10:00:00' as time",
  );
  const run = async (settings, options) =>
    (await runner.run(executeScript, settings, { inputs: { sales }, ...options })).outputs.out;
  return { ...runner, run };
}

test('JavaScript reads its input, imports from the project and emits exact rows', async () => {
  const { run, read, files, logText } = await setUp();
  await files({ 'lib/next.mjs': 'export const next = (id) => id + 1n;' });
  const javascript = `import { next } from './lib/next.mjs';
    console.log('hello');
    for (const row of await query('from sales')) emit({ ...row, id: next(row.id), day: values.date });`;
  const out = await run({ javascript, columns: { id: 'bigint', time: 'timestamp', day: 'date' } });
  expect(await read(out)).toEqual([['6193794772065480246', '2024-03-05 10:00:00', '2024-03-05']]);
  expect(logText()).toBe('hello');
  expect(typesOf(await run({ javascript }))).toMatchObject({ id: 'BIGINT' });
});

test('Python writes Parquet or emits, but not both', async () => {
  const { run, read } = await setUp();
  const copy = 'import shutil\nshutil.copy(inputs["sales"], output)\n';
  expect(await read(await run({ python: copy }))).toEqual([
    ['6193794772065480245', '2024-03-05 10:00:00'],
  ]);
  const python = 'import os\nemit({"day": values["date"], "who": os.environ["WHO"]})\n';
  expect(await read(await run({ python, env: { WHO: 'é' } }))).toEqual([['2024-03-05', 'é']]);
  await expect(run({ python: `${copy}emit({"a": 1})` })).rejects.toThrow('Do only one');
});

test.each([
  [{ javascript: '\nnull.x' }, /line 2: TypeError: Cannot read/],
  [{ javascript: 'await query("from nowhere")' }, /nowhere does not exist/],
  [{ javascript: 'let let' }, /SyntaxError/],
  [{ python: '\n\n1 / 0' }, /line 3: ZeroDivisionError/],
  [{ javascript: 'emit({ n: "x" })', columns: { n: 'int' } }, /"x" does not fit/],
])('%j fails with its cause', async (settings, message) => {
  await expect((await setUp()).run(settings)).rejects.toThrow(message);
});

test('cancel ends a script that never would', async () => {
  const { run, logText } = await setUp();
  const controller = new AbortController();
  const running = run(
    { python: 'print("begun")\nwhile True: pass' },
    { signal: controller.signal },
  );
  await expect.poll(logText).toBe('begun');
  controller.abort(new Error('stop'));
  await expect(running).rejects.toThrow('stop');
});
