import { isFinished, plural } from '@headrace/flow';
import {
  backfillRuns,
  cancelBackfill,
  type Engine,
  getBackfill,
  getRun,
  planBackfill,
  startBackfill,
  watchUntil,
} from '@headrace/scheduler';
import { presentRun } from '../api/present.ts';
import type { Run } from '../api/schemas/runs.ts';
import { type FlowCommandOptions, withFlow } from './flow-command.ts';
import { print, tell } from './output.ts';
import { describeRun, isGood } from './progress.ts';
import { asUsage } from './usage.ts';

interface Options extends FlowCommandOptions {
  from: string;
  to: string;
  missing?: boolean;
  parallel?: number;
  dryRun?: boolean;
}

export function backfill(flow: string, options: Options): Promise<number> {
  const { from, to, missing, parallel, json } = options;
  return withFlow(flow, options, async ({ runtime, params, pins, stopped, findWorker }) => {
    const { engine } = runtime;
    const plan = await planBackfill(engine, flow, { from, to, missing, pins }).catch(asUsage);
    const dates = plan.map((period) => period.date);
    if (options.dryRun) {
      const lines = plan.map(({ date, status }) => `${date}  ${status ?? 'no run'}`);
      await print(json ? JSON.stringify(plan, null, 2) : lines.join('\n'));
      return 0;
    }
    const shown = dates.length > 8 ? [...dates.slice(0, 4), '…', ...dates.slice(-4)] : dates;
    tell(`Backfilling ${flow}, ${plural(dates.length, 'period')}: ${shown.join(', ') || 'none'}`);
    const request = {
      from,
      to,
      missing,
      parallel,
      params,
      pins,
      pool: await findWorker(),
      trusted: true,
    };
    const id = await startBackfill(engine, flow, request).catch(asUsage);
    stopped.then(() => cancelBackfill(engine, id)).catch(engine.report);
    const runs = await follow(engine, id, dates.length);
    const good = runs.filter((run) => isGood(run.status)).length;
    const summary = `${good} of ${plural(dates.length, 'period')} done`;
    await print(json ? JSON.stringify(runs, null, 2) : summary);
    if (good < dates.length) tell('To go on with the rest, repeat the command with --missing');
    return good < dates.length ? 1 : 0;
  });
}

function follow(engine: Engine, id: string, total: number): Promise<Run[]> {
  const finished = new Map<string, Run>();
  return watchUntil(engine, async () => {
    const { status, note } = await getBackfill(engine, id);
    const runs = await backfillRuns(engine.db, id);
    for (const { id: runId } of runs.filter(
      (it) => isFinished(it.status) && !finished.has(it.id),
    )) {
      const run = presentRun(await getRun(engine, runId));
      tell(`[${finished.set(runId, run).size}/${total}] ${describeRun(run)}`);
    }
    if (status === 'running' || finished.size < runs.length) return undefined;
    if (note) tell(note);
    return runs.flatMap((run) => finished.get(run.id) ?? []);
  });
}
