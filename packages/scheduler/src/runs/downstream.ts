import { type Calendar, type Flow, parsePeriod, periodsWithin } from '@headrace/flow';
import { lockUntilCommit } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import { admit } from './admit.ts';
import { insertRun } from './create.ts';
import { latestRuns } from './latest.ts';
import type { RunState } from './state.ts';
import type { Step } from './transition.ts';

const followers = prepare<{ flow: string }, { id: string }>(`
  select id from flows where upstream @> array[$flow] and not paused and held is null order by id
`);

/**
 * Queues the flows that list this run's flow in `after`, if all that they wait for has succeeded.
 * It shares the run's last transaction, so it happens exactly once.
 */
export async function startDownstream(step: Step, { run, flow }: RunState): Promise<void> {
  const { engine, trx } = step;
  for (const { id } of await followers(trx, { flow: run.flow })) {
    // Of two upstream runs that finish together, the second to get here sees both.
    await lockUntilCommit(trx, `downstream ${id}`);
    const version = await engine.versions.current(trx, id);
    const dates = datesCovering(version.definition, flow, run.date);
    const queued = await latestRuns(trx, id, dates, ['queued']);
    for (const date of dates) {
      if (queued.has(date) || !(await upstreamSucceeded(step, version.definition, date))) continue;
      await insertRun(step, version, { trigger: 'upstream', date, background: run.background });
    }
    step.afterCommit(() => admit(engine, id));
  }
}

async function upstreamSucceeded(
  { engine, trx }: Step,
  flow: Flow,
  date: string,
): Promise<boolean> {
  for (const id of flow.after) {
    const row = await trx
      .selectFrom('flows')
      .select('version')
      .where('id', '=', id)
      .executeTakeFirst();
    if (!row?.version) return false;
    const { definition } = await engine.versions.get(trx, id, row.version);
    const dates = datesCovering(definition, flow, date);
    const latest = await latestRuns(trx, id, dates);
    if (!dates.every((it) => latest.get(it)?.status === 'succeeded')) return false;
  }
  return true;
}

/** The periods of `calendar` that another flow's period overlaps, matched by wall-clock time. */
function datesCovering(calendar: Calendar, other: Calendar, date: string): string[] {
  const { start, end } = parsePeriod({ period: other.period, timezone: calendar.timezone }, date);
  return [...periodsWithin(calendar, start, end)].map((period) => period.date);
}
