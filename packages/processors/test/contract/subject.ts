import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { glob } from 'tinyglobby';
import type { Processor } from '../../src/index.ts';
import { putTable } from '../../src/put/put-table.ts';
import { createRowsRunner } from '../rows.ts';
import { memoInMemory } from '../runner.ts';

/** Planted in every place where the engine could hand a processor a secret. */
export const SECRET = 'planted-5ecret';

const SALES = "from (values ('north', 1), ('south', 2)) as sales(shop, amount)";

export interface Case {
  settings: Record<string, unknown>;
  /** Whether it reads the caller's rows rather than a node's. */
  isCalled?: boolean;
  /** Files to give it in place of `sales`. */
  input?: object;
  connections?: Record<string, { type: string }>;
  /** Reads what it has written to another system. A table that is missing reads as an empty one. */
  outside?(): unknown;
  /** Whether an attempt that lost its memo does the work again, as the docs then say. */
  isAtLeastOnce?: boolean;
  /** Settings with which it never ends, and whether it has begun that work. */
  endless?: { settings: Record<string, unknown>; isUnderWay(): unknown };
}

export type MakeCase = (runner) => Case | Promise<Case>;

/** A processor in a new project, with a new set of the systems that its case uses. */
export async function setUp(processor: Processor, makeCase: MakeCase, { empty = false } = {}) {
  const runner = await createRowsRunner();
  const own = await makeCase(runner);
  const sales = await runner.rowsOf(empty ? `${SALES} limit 0` : SALES);
  await runner.files({ 'sales.csv': 'shop,amount\nnorth,1\nsouth,2\n' });
  await runner.run(putTable, { table: 'shop.stored', mode: 'replace' }, { inputs: { sales } });
  // No rows may also mean no files.
  const input = empty ? { ...sales, files: [] } : (own.input ?? sales);
  const options = {
    inputs: processor.input ? { sales: input } : {},
    connections: own.connections,
    flowInput: own.isCalled ? sales : undefined,
    env: { PATH: process.env.PATH, PLANTED: SECRET },
    values: { token: { type: 'VARCHAR', value: SECRET } },
    memo: memoInMemory(),
  };

  async function filesMatching(...patterns: string[]) {
    const names = await glob(patterns, { cwd: runner.projectDir, dot: true });
    const read = async (name) => [name, await readFile(join(runner.projectDir, name), 'latin1')];
    return Object.fromEntries(await Promise.all(names.map(read)));
  }

  return {
    own,
    runner,
    settings: processor.settings.parse(own.settings),
    filesMatching,
    /** One more attempt of the same task. `adapt` may change the context that it is given. */
    run: ({ settings = own.settings, adapt = (context) => context, ...more } = {}) => {
      const adapted = { ...processor, run: (context) => processor.run(adapt(context)) };
      return runner.outcome(adapted, settings, { ...options, ...more });
    },
    columns: () => {
      const inputs = processor.input ? { sales: sales.columns } : {};
      return runner.columns(processor, own.settings, inputs, options);
    },
    /** All that a run could have changed outside its work folder, as its readers see it. */
    async world() {
      const tables = (await runner.lake.tables()).map(async ({ name }) => [
        name,
        await runner.select(`from ${name} order by all`),
      ]);
      return structuredClone({
        tables: await Promise.all(tables),
        files: await filesMatching('**', '!.headrace', '!**/.headrace-*.tmp'),
        models: await filesMatching('.headrace/models/*/*.json'),
        outside: await own.outside?.(),
      });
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
