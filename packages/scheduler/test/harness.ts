import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { flowSchema } from '@headrace/flow';
import { sql } from 'kysely';
import { test as base, inject } from 'vitest';
import {
  getRun,
  listRuns,
  openEngine,
  startRun,
  startWorker,
  statusOf,
  syncFlows,
  waitForRun,
} from '../src/index.ts';
import { reconcile } from '../src/runs/reconcile.ts';
import { beat } from '../src/workers/heartbeat.ts';

/** A promise that a test settles when it chooses. */
export function gate() {
  let settle: (value: unknown) => void;
  const opened = new Promise((resolve) => {
    settle = resolve;
  });
  return { opened, open: async (value = undefined) => settle(value) };
}

/** Work that goes on until it is told to stop. */
export async function hang({ signal }) {
  if (!signal.aborted) await once(signal, 'abort');
  throw signal.reason;
}

/** For a project that has no renames. */
export const NO_RENAMES = { subjectOf: () => undefined, isGone: () => false };

export const statuses = (run) =>
  Object.fromEntries(run.tasks.map((task) => [task.node, statusOf(task.phase)]));

/** A worker that says it is alive, and then does only what the test does in its name. */
export const appear = (h, resident = true) =>
  beat(h.engine, { id: 'ghost', resident, labels: [], slots: 1, draining: false }, []);

/** Lets every lease lapse, without waiting for it to. */
export async function lapse(h) {
  await sql`update tasks set lease_until = now() - interval '1 hour'`.execute(h.engine.db);
  await reconcile({ ...h.engine, leaseMillis: 0 });
}

async function createHarness() {
  const schema = `test_${randomUUID().replaceAll('-', '')}`;
  const engines = [];
  const workers = [];
  const flows = new Map();
  const warnings = [];

  /** As another process would: with connections of its own. */
  const connect = async () => {
    const engine = await openEngine({
      databaseUrl: inject('databaseUrl'),
      redisUrl: inject('redisUrl'),
      schema,
      leaseMillis: 3000,
      warn: (message) => warnings.push(message),
    });
    engines.push(engine);
    return engine;
  };
  const engine = await connect();

  const harness = {
    engine,
    connect,
    warnings,
    /** What each node does, by its id. The rest succeed at once. */
    work: {},
    /** Each turn that a worker began, as "flow.node". */
    began: [],
    async define(id, nodes, rest = {}) {
      const entries = Object.entries(nodes).map(([node, it]) => [node, { use: 'Test', ...it }]);
      const definition = flowSchema.parse({
        version: 2,
        id,
        nodes: Object.fromEntries(entries),
        ...rest,
      });
      const source = JSON.stringify(definition);
      flows.set(id, { id, file: `${id}.flow.yaml`, source, files: {}, definition, problems: [] });
      await syncFlows(engine, [...flows.values()], {
        subjectOf: () => undefined,
        isGone: (it) => !flows.has(it),
      });
    },
    /** Leaves a flow's file out of the next `define`. */
    forget: (id) => flows.delete(id),
    /** Says why a flow cannot start by itself, or with null that it can. */
    hold: (id, held) =>
      syncFlows(engine, [{ ...flows.get(id), held }], {
        ...NO_RENAMES,
        removeOthers: false,
      }),
    async worker(options = {}, on = engine) {
      const execute = async (task) => {
        harness.began.push(`${task.flow}.${task.node}`);
        return (await harness.work[task.node]?.(task)) ?? {};
      };
      const worker = await startWorker(on, { slots: 4, execute, ...options });
      workers.push(worker);
      return worker;
    },
    start: (flow, run = {}) =>
      startRun(engine, flow, { trigger: 'manual', date: '2024-01-10', ...run }),
    finished: (id) => waitForRun(engine, id),
    run: async (flow, run) => harness.finished(await harness.start(flow, run)),
    get: (id) => getRun(engine, id),
    /** Oldest first. */
    runs: async (flow) => (await listRuns(engine, { flow, limit: 1000 })).reverse(),
    attempts: (run) =>
      engine.db
        .selectFrom('attempts')
        .selectAll()
        .where('run', '=', run)
        .orderBy('startedAt')
        .execute(),
    async close() {
      await Promise.all(workers.map((worker) => worker.stop(0)));
      await Promise.all(engines.map((it) => it.close()));
    },
  };
  return harness;
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern.
  h: async ({}, use) => {
    const harness = await createHarness();
    await use(harness);
    await harness.close();
  },
});
