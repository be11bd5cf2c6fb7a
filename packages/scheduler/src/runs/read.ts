import { isFinished, type Status, type Trigger, UserError } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { isOutage } from '../record/outage.ts';
import type { RunRow, TaskRow } from '../record/tables.ts';
import { every } from '../repeat.ts';

/** A run with its tasks, in the order of the flow's nodes. */
export interface RunRecord extends RunRow {
  tasks: TaskRow[];
}

export interface RunFilter {
  ids?: string[] | undefined;
  flow?: string | undefined;
  status?: Status | undefined;
  trigger?: Trigger | undefined;
  from?: string | undefined;
  to?: string | undefined;
  parent?: string | undefined;
  backfill?: string | undefined;
  pool?: string | undefined;
  /** Only runs whose `number` is lower. */
  before?: number | undefined;
  limit: number;
}

/** Newest first. */
export async function listRuns(engine: Engine, filter: RunFilter): Promise<RunRecord[]> {
  const { ids, flow, status, trigger, from, to, parent, backfill, pool, before, limit } = filter;
  let query = engine.db.selectFrom('runs').selectAll().orderBy('number', 'desc').limit(limit);
  if (ids) query = query.where(sql<boolean>`id = any(${ids})`);
  if (flow) query = query.where('flow', '=', flow);
  if (status) query = query.where('status', '=', status);
  if (trigger) query = query.where('trigger', '=', trigger);
  if (from) query = query.where('date', '>=', from);
  // "~" sorts after the rest of any date, so a day includes its hours.
  if (to) query = query.where('date', '<', `${to}~`);
  if (parent) query = query.where('parentRun', '=', parent);
  if (backfill) query = query.where('backfill', '=', backfill);
  if (pool) query = query.where('pool', '=', pool);
  if (before !== undefined) query = query.where('number', '<', before);
  // Runs before tasks: a run that reads as finished then has only finished tasks.
  const runs = await query.execute();
  const tasks = await engine.db
    .selectFrom('tasks')
    .selectAll()
    .where(sql<boolean>`run = any(${runs.map((run) => run.id)})`)
    .execute();
  const byKey = new Map(tasks.map((task) => [`${task.run} ${task.node}`, task]));
  const records: RunRecord[] = [];
  for (const run of runs) {
    const { definition } = await engine.versions.get(engine.db, run.flow, run.version);
    const nodes = Object.keys(definition.nodes);
    records.push({ ...run, tasks: nodes.flatMap((node) => byKey.get(`${run.id} ${node}`) ?? []) });
  }
  return records;
}

export async function getRun(engine: Engine, id: string): Promise<RunRecord> {
  const [run] = await listRuns(engine, { ids: [id], limit: 1 });
  if (!run) throw new UserError(`no run "${id}"`, 'not_found');
  return run;
}

/** Calls `look` now, after each change to any run and once a second, until it gives a value. */
export function watchUntil<T>(engine: Engine, look: () => Promise<T | undefined>): Promise<T> {
  return new Promise((resolve, reject) => {
    const end = (): void => {
      unsubscribe();
      void watcher.stop();
    };
    const pass = async (): Promise<void> => {
      const value = await look();
      if (value === undefined) return;
      end();
      resolve(value);
    };
    const watcher = every(1000, pass, (error) => {
      if (isOutage(error)) return engine.report(error);
      end();
      reject(error);
    });
    const unsubscribe = engine.events.subscribe(watcher.wake);
    watcher.wake();
  });
}

/** The run once it has finished, or as it is when `signal` aborts. */
export function waitForRun(engine: Engine, id: string, signal?: AbortSignal): Promise<RunRecord> {
  return watchUntil(engine, async () => {
    const run = await getRun(engine, id);
    return isFinished(run.status) || signal?.aborted ? run : undefined;
  });
}
