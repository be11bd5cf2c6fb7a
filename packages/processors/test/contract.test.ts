import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type FieldSchema, toFieldSchema } from '@headrace/flow';
import { glob } from 'tinyglobby';
import { describe, expect, inject, test } from 'vitest';
import { connectionTypes, type Processor, processors } from '../src/index.ts';
import { putTable } from '../src/put/put-table.ts';
import { CASES, needsCluster, SECRET } from './contract-cases.ts';
import { createRowsRunner } from './rows.ts';

const SALES = "from (values ('north', 1), ('south', 2)) as sales(shop, amount)";

async function setUp(processor: Processor, { empty = false } = {}) {
  const runner = await createRowsRunner();
  const { settings, isCalled, connections, input } = await CASES[processor.name](runner);
  const sales = await runner.rowsOf(empty ? `${SALES} limit 0` : SALES);
  await runner.files({ 'sales.csv': 'shop,amount\nnorth,1\nsouth,2\n' });
  await runner.run(putTable, { table: 'shop.stored', mode: 'replace' }, { inputs: { sales } });
  const options = {
    // No rows may also mean no files.
    inputs: processor.input ? { sales: empty ? { ...sales, files: [] } : (input ?? sales) } : {},
    connections,
    flowInput: isCalled ? sales : undefined,
    env: { PATH: process.env.PATH, PLANTED: SECRET },
    values: { token: { type: 'VARCHAR', value: SECRET } },
  };

  async function filesMatching(...patterns: string[]) {
    const names = await glob(patterns, { cwd: runner.projectDir, dot: true });
    const read = async (name) => [name, await readFile(join(runner.projectDir, name), 'latin1')];
    return Object.fromEntries(await Promise.all(names.map(read)));
  }

  return {
    runner,
    settings: processor.settings.parse(settings),
    filesMatching,
    run: (more = {}) => runner.outcome(processor, settings, { ...options, ...more }),
    columns: () =>
      runner.columns(processor, settings, processor.input ? { sales: sales.columns } : {}, options),
    /** All that a run could have changed outside its work folder. */
    async world() {
      const tables = (await runner.lake.tables()).map(async ({ name }) => [
        name,
        await runner.select(`from ${name} order by all`),
      ]);
      return [await Promise.all(tables), await filesMatching('**', '!.headrace')];
    },
    contentsOf: ({ outputs = {} }) =>
      Promise.all(
        Object.values(outputs).map((data) =>
          data.kind === 'rows'
            ? runner.read(data)
            : Promise.all(data.files.map((file) => readFile(file.path))),
        ),
      ),
  };
}

function undescribed(schema: FieldSchema, path = ''): string[] {
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, field]) => [
    ...(field.description ? [] : [path + name]),
    ...undescribed(field, `${path}${name}.`),
  ]);
  const nested = [schema.items, schema.additionalProperties, schema.anyOf, schema.oneOf]
    .flat()
    .filter((part) => typeof part === 'object');
  return [...own, ...nested.flatMap((part) => undescribed(part, path))];
}

test('every processor has a case, and every case a processor', () => {
  expect(processors.map(({ name }) => name).sort()).toEqual(Object.keys(CASES).sort());
});

test.each(connectionTypes)('the $name connection describes every setting', ({ config }) => {
  expect(undescribed(toFieldSchema(config))).toEqual([]);
});

describe.each(processors)('$name', (processor) => {
  test('describes every setting', () => {
    expect(undescribed(toFieldSchema(processor.settings))).toEqual([]);
  });

  test('accepts its example, and no unknown setting', () => {
    expect(processor.summary(processor.settings.parse(processor.example))).not.toBe('');
    expect(processor.settings.safeParse({ ...processor.example, typo: 1 }).success).toBe(false);
  });
});

// Each suite runs the processors whose engines it has.
const runnable = processors.filter((processor) => needsCluster(processor) === !!inject('cluster'));

describe.each(runnable)('$name', (processor) => {
  test('gives the ports, columns and side effects that it declares', async () => {
    const { run, world, columns, settings } = await setUp(processor);
    const before = await world();
    const promised = processor.columns ? await columns() : {};
    const { outputs = {} } = await run();
    expect(Object.keys(outputs)).toEqual(Object.keys(processor.outputs));
    for (const [port, expected] of Object.entries(promised)) {
      if (expected) expect(outputs[port].columns).toEqual(expected);
    }
    if (!processor.hasSideEffects(settings)) expect(await world()).toEqual(before);
  });

  test('run twice, gives the same output and leaves the same state', async () => {
    const { run, world, contentsOf } = await setUp(processor);
    const first = [await contentsOf(await run()), await world()];
    expect([await contentsOf(await run()), await world()]).toEqual(first);
  });

  test('once cancelled, stops and changes nothing', async () => {
    const { run, world } = await setUp(processor);
    const before = await world();
    await expect(run({ signal: AbortSignal.abort(new Error('stop')) })).rejects.toThrow('stop');
    expect(await world()).toEqual(before);
  });

  test('once superseded, changes nothing', async () => {
    const { run, world } = await setUp(processor);
    const before = await world();
    await run({ assertCurrent: () => Promise.reject(new Error('superseded')) }).catch(() => {});
    expect(await world()).toEqual(before);
  });

  test('accepts an empty input', async () => {
    const { run } = await setUp(processor, { empty: true });
    const { outputs = {} } = await run();
    const filled = Object.values(outputs).filter((data) => processor.input && data.rows > 0);
    expect(filled).toEqual([]);
  });

  test('leaves a secret in no log, outcome, summary or file', async () => {
    const { run, runner, filesMatching, settings } = await setUp(processor);
    const traces = [
      await run(),
      runner.logs,
      processor.summary(settings),
      await filesMatching('**'),
    ];
    expect(JSON.stringify(traces)).not.toContain(SECRET);
  });
});
