import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { periodOfTick, shiftPeriod } from '@headrace/flow';
import { type FlowRow, getBackfill, listFlows, startBackfill } from '@headrace/scheduler';
import { writeAudience } from '@headrace/simulator';
import type { ApiContext } from '../api/context.ts';
import { connectionsUsedBy } from '../project/connections.ts';
import { inListOrder } from '../project/project.ts';

const PERIODS = { hour: 0, day: 14, month: 14 };
/** The first folder is what a visitor sees first, and gets the most. */
const FIRST_FOLDERS_DAYS = 21;
const HOUR = 3_600_000;

/** Fills in the recent past, one folder at a time, and then keeps simulated files coming. */
export async function fillDemo(context: ApiContext, signal: AbortSignal): Promise<void> {
  const { engine, project } = context;
  const flows = inListOrder(project, await listFlows(engine));
  const folderOf = ({ file }: FlowRow): string => file.replace(/[^/]*$/, '');
  for (const [index, folder] of [...new Set(flows.map(folderOf))].entries()) {
    if (index > 0) await writeFiles(project.dir);
    const own = flows.filter((flow) => folderOf(flow) === folder);
    const ids = await Promise.all(own.map((flow) => backfill(context, flow, index === 0)));
    for (const id of ids.flat()) {
      while ((await getBackfill(engine, id)).status === 'running') await sleep(500, 0, { signal });
    }
  }
  for (;;) {
    await sleep(HOUR, 0, { signal });
    await writeFiles(project.dir);
  }
}

/** Up to today, so that the next tick finds its day. */
async function writeFiles(projectDir: string): Promise<void> {
  const dir = join(projectDir, 'audience');
  const dayAt = (_: unknown, ago: number): string =>
    new Date(Date.now() - ago * 24 * HOUR).toISOString().slice(0, 10);
  if (existsSync(dir)) await writeAudience(dir, Array.from({ length: PERIODS.day + 1 }, dayAt));
}

/** Gives the backfills under way for a flow, after starting one if it has none and should. */
async function backfill(
  { engine, workspace }: ApiContext,
  { id, wantedRule: rule, held, paused }: FlowRow,
  isFirst: boolean,
): Promise<string[]> {
  const flow = workspace.flows.find((it) => it.id === id)?.flow;
  if (!flow || !rule || held || paused) return [];
  const periods = isFirst && rule.period === 'day' ? FIRST_FOLDERS_DAYS : PERIODS[rule.period];
  // Weeks of Spark jobs are for the user to ask for.
  if (!periods || connectionsUsedBy(flow).some((it) => !it.types.includes('http'))) return [];
  const underWay = await engine.db
    .selectFrom('backfills')
    .select('id')
    .where('flow', '=', id)
    .where('status', '=', 'running')
    .execute();
  if (underWay.length > 0) return underWay.map((it) => it.id);
  const last = periodOfTick(rule, new Date());
  const from = shiftPeriod(rule, last, 1 - periods).date;
  return [await startBackfill(engine, id, { from, to: last.date, missing: true, parallel: 2 })];
}
