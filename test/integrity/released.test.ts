import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { flowFile, SALES_FILES, shell } from '../support/flows.ts';
import { apiClient, createDatabase, createProject } from '../support/project.ts';
import { buildRelease, FIRST_RELEASE, hasCommit } from '../support/released.ts';
import { createShop, DAY, newOrders, put, query } from './served.ts';

const isAtHand = hasCommit(FIRST_RELEASE);
if (!isAtHand) console.warn(`SKIPPED: this copy of the project lacks commit ${FIRST_RELEASE}`);

const text = (value) => ({ type: 'string', default: value });
const FILES = {
  ...SALES_FILES,
  'sync.flow.yaml': flowFile(
    'sync',
    {
      orders: newOrders('select id from orders where region = $region'),
      save: put('orders', 'old.orders', 'append'),
      gate: { ...shell('test ! -e broken && test {{ secrets.WORD }} = open'), after: 'save' },
    },
    { params: { region: text('us') } },
  ),
  'shop.flow.yaml': `version: 1 # the format
id: shop
timezone: America/New_York
params: { shop: { type: string, default: east } }
nodes:
  rows: # one for the shop
    use: QuerySQL
    with: { sql: "select $shop as shop, $date as day, epoch($start::timestamptz)::bigint as at" }
  add: { use: PutTable, from: rows, with: { table: old.added, mode: append } }
  swap: { use: PutTable, from: rows, with: { table: old.swapped, partitionBy: [day] } }
`,
  'each.flow.yaml': flowFile('each', {
    shops: query("select unnest(['north', 'south']) as shop"),
    call: { use: 'RunFlow', from: 'shops', with: { flow: 'shop', forEachRow: true } },
  }),
};
const TABLES = ['old.orders', 'old.added', 'old.swapped', 'shop.totals'];

describe.skipIf(!isAtHand)(`what ${FIRST_RELEASE} stored`, () => {
  let released: string;
  beforeAll(() => {
    released = buildRelease(FIRST_RELEASE);
  });

  /** A project with its own Postgres, which the release has used and left with a batch owed. */
  async function usedProject() {
    const shop = await createShop();
    const files = { 'headrace.yaml': shop.config, ...FILES };
    const project = await createProject({ files, embedded: true });
    onTestFinished(project.close);
    const by = (bin) => {
      const cli = async (...args) => {
        const { code, stdout, stderr } = await project.start(args, { bin, input: 'open' }).exited;
        expect(code, stderr).toBe(0);
        return stdout;
      };
      return { cli, run: (id, ...args) => cli('run', id, '--date', DAY, ...args) };
    };
    async function serving(bin, work) {
      const server = project.start(['serve', '--port', '0'], { bin });
      const [url] = await server.printed(/http:\/\/[\w.]+:\d+(?=[/\n])/);
      return work(apiClient(url)).finally(() => server.stop());
    }

    const old = by(released);
    await old.cli('secret', 'set', 'WORD');
    await serving(released, async (api) => {
      await api.post('/flows/daily-sales/pause');
      await shop.order('us', 'us');
      for (const id of ['daily-sales', 'each', 'shop', 'sync']) await old.run(id);
      await shop.order('us');
      project.write('broken', '');
      await api.finished(await api.post('/flows/sync/runs', { date: DAY }));
      rmSync(join(project.dir, 'broken'));
    });

    /** The history, the pauses and the tables, as the API gives them. */
    const stateBy = (bin) =>
      serving(bin, async (api) => ({
        runs: (await api.get('/runs')).items,
        paused: (await api.get('/flows')).items.filter((it) => it.paused).map((it) => it.id),
        tables: await tablesOf(api),
      }));
    /** The same work again, and some new. Gives the tables after it. */
    const goOn = (bin) =>
      serving(bin, async (api) => {
        await shop.order('us');
        const again = ['daily-sales', 'each', 'shop', 'sync', 'sync'].map((id) => [id, DAY]);
        for (const [id, date] of [...again, ['shop', '2024-03-06']]) {
          const run = await api.finished(await api.post(`/flows/${id}/runs`, { date }));
          expect([run.status, run.warnings ?? []], run.note).toEqual(['succeeded', []]);
        }
        return tablesOf(api);
      });
    return { project, old, now: by(undefined), stateBy, goOn };
  }

  const tablesOf = (api) =>
    Promise.all(
      TABLES.map(
        async (name) => (await api.post('/query', { sql: `from ${name} order by all` })).rows,
      ),
    );

  let expected: Promise<unknown>;
  const asReleased = () => {
    expected ??= usedProject().then((it) => it.goOn(released));
    return expected;
  };

  test('opens whole, and runs the same', async () => {
    const { stateBy, goOn } = await usedProject();
    const before = await stateBy(released);
    expect(before.runs).toHaveLength(7);
    expect(await stateBy(undefined)).toMatchObject(before);
    const tables = await goOn(undefined);
    expect(tables[0]).toEqual([[1], [2], [3], [4]]);
    expect(tables).toEqual(await asReleased());
  });

  test('runs the same after "upgrade", which keeps comments', async () => {
    const { project, now, goOn } = await usedProject();
    expect(await now.cli('check')).toMatch(/warning: shop.flow.yaml:10:.*every other partition/);
    expect(await now.cli('upgrade')).toContain('4 flows upgraded');
    expect(project.read('shop.flow.yaml')).toMatch(/^version: 2 # the format.*# one for the shop/s);
    expect(await now.cli('check')).toBe('4 flows checked, no problems\n');
    expect(await goOn(undefined)).toEqual(await asReleased());
  });

  test('in a backup is restored, and runs the same', async () => {
    const { project, old, now, goOn } = await usedProject();
    const [backup, key] = [join(project.dir, '.backup'), project.read('.headrace/key')];
    await old.cli('backup', backup);
    project.env.DATABASE_URL = await createDatabase();
    project.env.HEADRACE_KEY = key.trim();
    for (const name of ['lake', 'logs']) rmSync(join(project.dataDir, name), { recursive: true });
    await now.cli('restore', backup);
    expect(await goOn(undefined)).toEqual(await asReleased());
  });
});
