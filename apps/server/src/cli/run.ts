import { isFinished } from '@headrace/flow';
import { describeCounts } from '@headrace/lake';
import {
  cancelRun,
  type Engine,
  getRun,
  listRuns,
  type RunRecord,
  startRun,
  watchUntil,
} from '@headrace/scheduler';
import { presentRun } from '../api/present.ts';
import type { Run } from '../api/schemas/runs.ts';
import { changesOf, readRunWrites } from '../tables/run-changes.ts';
import { type FlowCommandOptions, withFlow } from './flow-command.ts';
import { print, tell } from './output.ts';
import { describeRun, describeTask, isGood, onlyChanges } from './progress.ts';
import { asUsage } from './usage.ts';

/** A task that is done sooner than this is shown once, when it has finished. */
const SLOW_MILLIS = 1000;

export function run(
  flow: string,
  options: FlowCommandOptions & { date?: string },
): Promise<number> {
  return withFlow(flow, options, async ({ runtime, params, pins, stopped, findWorker }) => {
    const { engine } = runtime;
    const request = { date: options.date, params, pins, pool: await findWorker(), trusted: true };
    const id = await startRun(engine, flow, { ...request, trigger: 'manual' }).catch(asUsage);
    stopped.then(() => cancelRun(engine, id, 'Stopped from the command line')).catch(engine.report);
    const finished = await follow(engine, id);
    const changes = changesOf(await readRunWrites(runtime, id));
    const lines = changes.map((it) => `  ${it.table}: ${describeCounts(it)}`);
    const summary = [describeRun(finished), ...lines].join('\n');
    if (options.json) tell(summary);
    await print(options.json ? JSON.stringify({ ...finished, changes }, null, 2) : summary);
    return isGood(finished.status) ? 0 : 1;
  });
}

function follow(engine: Engine, id: string): Promise<Run> {
  const show = onlyChanges(tell);
  const isSlow = (since: string | null): boolean =>
    since !== null && Date.now() - Date.parse(since) > SLOW_MILLIS;

  async function showTasks(record: RunRecord, indent: string): Promise<void> {
    const shown = presentRun(record);
    if (shown.status === 'queued' && isSlow(shown.createdAt)) {
      show(shown.id, `${indent}${shown.flow} is waiting for another of its runs to finish`);
    }
    const called = await listRuns(engine, { parent: record.id, limit: 200 });
    for (const task of shown.tasks) {
      for (const child of called.filter((it) => it.parentNode === task.node).reverse()) {
        await showTasks(child, `${indent}${child.flow} › `);
      }
      if (
        isFinished(task.status) ||
        task.error ||
        isSlow(task.startedAt ?? (task.note && shown.startedAt))
      ) {
        show(`${shown.id} ${task.node}`, indent + describeTask(task));
      }
    }
  }

  return watchUntil(engine, async () => {
    const record = await getRun(engine, id);
    show('title', `Running ${record.flow} for ${record.date} (run ${id})`);
    await showTasks(record, '  ');
    return isFinished(record.status) ? presentRun(record) : undefined;
  });
}
