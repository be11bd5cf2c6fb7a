import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { createDatabase, createProject } from '../support/project.ts';
import { applyRun, applyUndo, emptyModel, rowsOf, TABLES, triesOf } from './model.ts';
import { modelFlow } from './model-flow.ts';
import { createShop, reread } from './served.ts';

const SEEDS = (process.env.HEADRACE_MODEL_SEED ?? '1,2,7').split(',').map(Number);
const DAYS = ['2024-03-01', '2024-03-02', '2024-03-03'];
/** How often each action is in a sequence. The seed orders them, and makes their choices. */
const DECK = {
  run: 8,
  tick: 2,
  fail: 4,
  skip: 4,
  retry: 8,
  cancel: 2,
  backfill: 2,
  rename: 6,
  undo: 6,
  restoreTable: 2,
  togglePublish: 3,
  restart: 1,
  backup: 1,
  restore: 1,
};

async function createWorld(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5000 });
  const pick = (items) => items[numbers.pop() % items.length];
  let isTogether = seed % 2 === 0;
  const shop = await createShop();
  await shop.sql("create table feed as select 0 as k, 'a'::text as p, 0 as v");
  const project = await createProject({
    files: { 'headrace.yaml': shop.config, 'a.flow.yaml': modelFlow({}, isTogether) },
  });
  onTestFinished(project.close);
  const names = {};
  const ordered = [];
  let feed = [[0, 'a', 0]];
  let model = emptyModel();
  let server = await project.serve();
  let backup: { dir: string; model: typeof model };

  const id = () => names.model ?? 'model';
  const listRuns = async () => (await server.get(`/runs?flow=${id()}&limit=200`)).items.reverse();
  const apply = (run, facts = {}) =>
    applyRun(
      model,
      { id: run.id, date: run.date, region: run.params.region, load: run.id, feed, ...facts.run },
      { ordered, ...facts },
    );

  /** Pauses the flow, and applies the runs that its schedule or a backfill has made. */
  async function settle(facts = {}) {
    await server.post(`/flows/${id()}/pause`);
    for (const run of (await listRuns()).slice(model.runs.length)) {
      expect((await server.finished(run)).status).toBe('succeeded');
      apply(run, facts);
    }
  }

  async function run(ending, status, { flag = 'none', meanwhile = async (_) => {} } = {}) {
    project.write(flag, '');
    const body = { date: pick(DAYS), params: { region: pick(['us', 'eu']) } };
    const started = await server.post(`/flows/${id()}/runs`, body);
    await meanwhile(started);
    const ended = await server.finished(started);
    expect(ended.status, ended.note).toBe(status);
    for (const file of [flag, 'hanging']) rmSync(join(project.dir, file), { force: true });
    apply(ended, { ending });
  }

  async function writeFlow() {
    project.write('a.flow.yaml', modelFlow(names, isTogether));
    await reread(server);
  }

  const actions = {
    run: () => run('well', 'succeeded'),
    async tick() {
      await server.post(`/flows/${id()}/resume`);
      await expect.poll(async () => (await listRuns()).length).toBeGreaterThan(model.runs.length);
      await settle();
    },
    fail: (at = pick(['early', 'late'])) => run(at, 'failed', { flag: `fail-${at}` }),
    async skip() {
      await shop.offer(false);
      await run('skip', 'succeeded');
      await shop.offer(true);
    },
    async retry() {
      const old = pick(model.runs.slice(-3));
      const from = pick(['failed', 'start']);
      const isAgain =
        from === 'start' && (await server.get(`/runs/${old.id}`)).status === 'succeeded';
      const ended = await server.finished(await server.post(`/runs/${old.id}/retry`, { from }));
      expect(ended.status, ended.note).toBe('succeeded');
      const isReused = (first) =>
        ended.tasks.some((task) => task.node === (names[first] ?? first) && task.reusedFrom);
      const same = {
        load: isAgain ? ended.id : old.load,
        feed: isReused('feed') ? old.feed : feed,
      };
      // A retry that keeps the empty result finds it empty again.
      const ending = old.ending === 'skip' && isReused('offered') ? 'skip' : 'well';
      apply(ended, {
        run: same,
        ending,
        inherited: old.isUndone ? undefined : old.batch,
        isReused,
      });
    },
    cancel: (at = pick(['early', 'late'])) =>
      run(at, 'cancelled', {
        flag: `hang-${at}`,
        async meanwhile(started) {
          await expect.poll(() => existsSync(join(project.dir, 'hanging'))).toBe(true);
          await server.post(`/runs/${started.id}/cancel`);
        },
      }),
    async backfill() {
      const range = { from: DAYS[0], to: DAYS[2], params: { region: pick(['us', 'eu']) } };
      const backfill = await server.post(`/flows/${id()}/backfills`, range);
      const status = async () => (await server.get(`/backfills/${backfill.id}`)).status;
      await expect.poll(status).toBe('succeeded');
      // Which of its runs took which batch is a race, so none of them is retried.
      await settle();
      for (const _ of DAYS) await actions.run();
    },
    async rename(first = pick(['model', 'fresh', 'appended', 'periods', 'orders'])) {
      const name = pick(
        [first, `${first}_b`, `${first}_c`].filter((it) => it !== (names[first] ?? first)),
      );
      if (first === 'model') await server.post(`/flows/${id()}/rename`, { id: name });
      names[first] = name;
      await writeFlow();
    },
    async togglePublish() {
      isTogether = !isTogether;
      await writeFlow();
    },
    async undo() {
      const old = pick([...model.runs.slice(-3), model.runs.at(-1), model.runs.at(-1)]);
      const { status, body } = await server.request('POST', `/runs/${old.id}/undo`);
      const tries = triesOf(model, old);
      const isOwn = ({ id }) => tries.some((it) => it.id === id);
      const written = tries.flatMap((it) => Object.keys(it.made)).map((it) => model.writes[it]);
      const isLast =
        written.length > 0 &&
        written.every((it) => it.some(isOwn) && it.slice(it.findIndex(isOwn)).every(isOwn));
      const allowed = old !== tries.at(-1) ? [409] : isLast ? [200] : [200, 409];
      expect(allowed, body.error?.message).toContain(status);
      if (status === 200) applyUndo(model, old);
    },
    async restoreTable() {
      const old = model.runs.slice(-3).find(({ made }) => Object.keys(made).length > 0);
      if (!old) return;
      const table = pick(Object.keys(old.made));
      const { items } = await server.get(`/tables/m.${table}/history`);
      const { version } = items.find((it) => it.run === old.id);
      await server.post(`/tables/m.${table}/restore`, { version });
      model.writes[table] = old.made[table];
    },
    async restart() {
      await server.stop(pick(['SIGINT', 'SIGTERM']));
      server = await project.serve();
    },
    async backup() {
      backup = { dir: mkdtempSync(join(project.dir, '.backup-')), model: structuredClone(model) };
      expect((await project.cli('backup', backup.dir)).code).toBe(0);
    },
    async restore() {
      if (!backup) await actions.backup();
      await server.stop();
      rmSync(project.dataDir, { recursive: true });
      project.env.DATABASE_URL = await createDatabase();
      expect((await project.cli('restore', backup.dir)).code).toBe(0);
      model = backup.model;
      server = await project.serve();
    },
  };

  async function changeSources() {
    const regions = [pick(['us', 'eu']), pick(['us', 'eu'])].slice(pick([0, 0, 1, 2]));
    ordered.push(...regions);
    await shop.order(...regions);
    const first = pick([0, 1, 2, 3]);
    feed = [first, first + 1].map((k) => [k, pick(['a', 'b', 'c']), numbers.pop() % 1000]);
    const values = feed.map(([k, p, v]) => `(${k}, '${p}', ${v})`);
    await shop.sql(`delete from feed; insert into feed values ${values}`);
  }

  async function check(story) {
    const present = (await server.get('/tables')).items.map(({ name }) => name);
    for (const table of TABLES) {
      const columns = table === 'partitions' ? 'k, p, v' : '*';
      const sql = `select ${columns} from m.${table}`;
      const { rows } = present.includes(`m.${table}`)
        ? await server.post('/query', { sql })
        : { rows: [] };
      expect(rows.map(String).sort(), `m.${table} ${story}`).toEqual(rowsOf(model, table));
    }
    const ids = (runs) => runs.map((it) => it.id);
    expect(ids(await listRuns()), `the history ${story}`).toEqual(ids(model.runs));
    expect((await server.get(`/flows/${id()}`)).paused, `the pause ${story}`).toBe(true);
  }

  await actions.tick();
  const deck = Object.entries(DECK).flatMap(([name, count]) => Array(count).fill(name));
  const sequence = deck.map((name) => [numbers.pop(), name]).sort(([a], [b]) => a - b);
  return { sequence: sequence.map(([, name]) => name), actions, changeSources, check };
}

test.each(SEEDS)(
  'after each thing that a user does, the tables equal the model: seed %i',
  async (seed) => {
    const { sequence, actions, changeSources, check } = await createWorld(seed);
    for (const [index, name] of sequence.entries()) {
      await changeSources();
      await actions[name]();
      await check(`after ${sequence.slice(0, index + 1).join(', ')}`);
    }
  },
);
