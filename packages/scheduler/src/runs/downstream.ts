import { isDeepStrictEqual } from 'node:util';
import type { Flow, PeriodUnit } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import { lockUntilCommit } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import { admit } from './admit.ts';
import { insertRun } from './create.ts';
import { latestRuns } from './latest.ts';
import { datesCovering, readinessOf } from './readiness.ts';
import type { RunState } from './state.ts';
import { inStep, type Step } from './transition.ts';

interface Follower {
  id: string;
  version: number;
  held: string | null;
}

interface Owed {
  date: string;
  period: PeriodUnit;
  background: boolean;
  rerun: boolean;
}

const followers = prepare<{ flow: string }, Follower>(`
  select id, version, held from flows
  where upstream @> array[$flow] and not paused and (held is null or was_runnable) order by id
`);

const owedBy = prepare<{ flow: string }, Owed>(
  'select date, period, background, rerun from owed_runs where flow = $flow order by date',
);

/**
 * Queues the flows that list this run's flow in `after`, if all that they wait for has succeeded.
 * A start that has to wait, for another run or for a hold to end, is noted and made later.
 * It shares the run's last transaction, so it happens exactly once.
 */
export async function startDownstream(step: Step, { run, flow }: RunState): Promise<void> {
  const { date, background, rerun } = run;
  const success = { date, period: flow.period, background, rerun };
  for (const follower of await followers(step.trx, { flow: run.flow })) {
    await settle(step, follower, run.status === 'succeeded' ? [success] : []);
  }
}

/** Starts what is owed where no run's end will, such as after a hold or a restore. */
export async function startOwedRuns(engine: Engine): Promise<void> {
  const owing = await engine.db
    .selectFrom('flows')
    .select(['id', 'version', 'held'])
    .where('id', 'in', engine.db.selectFrom('owedRuns').select('flow'))
    .where('paused', '=', false)
    .where('held', 'is', null)
    .$narrowType<Follower>()
    .execute();
  for (const follower of owing) await inStep(engine, (step) => settle(step, follower, []));
}

async function settle(step: Step, follower: Follower, successes: Owed[]): Promise<void> {
  const { engine, trx } = step;
  const { id } = follower;
  // Of two upstream runs that finish together, the second to get here sees both.
  await lockUntilCommit(trx, `downstream ${id}`);
  const noted = await owedBy(trx, { flow: id });
  const version = await engine.versions.get(trx, id, follower.version);
  const { definition } = version;
  const starts = startsFor(definition, [...noted, ...successes]);
  if (starts.length === 0) return;

  const dates = starts.map(({ date }) => date);
  const readiness = await readinessOf(step, definition, dates);
  const queued = await latestRuns(trx, id, dates, ['queued']);
  const waiting: Owed[] = [];
  for (const start of starts) {
    const { date, background, rerun } = start;
    const state = readiness.get(date);
    if (state === 'lacking') continue;
    if (state === 'waiting' || follower.held) {
      waiting.push(start);
    } else if (!queued.has(date)) {
      await insertRun(step, version, { trigger: 'upstream', date, background, rerun });
    }
  }
  if (!isDeepStrictEqual(waiting, noted)) await note(step, id, waiting);
  step.afterCommit(() => admit(engine, id));
}

/** One for each of the follower's periods. It yields to other runs only if all of its causes do. */
function startsFor(follower: Flow, causes: Owed[]): Owed[] {
  const starts = new Map<string, Owed>();
  for (const cause of causes) {
    for (const date of datesCovering(follower, cause.period, cause.date)) {
      const other = starts.get(date) ?? cause;
      const [background, rerun] = [
        cause.background && other.background,
        cause.rerun || other.rerun,
      ];
      starts.set(date, { date, period: follower.period, background, rerun });
    }
  }
  return [...starts.values()];
}

const forget = prepare<{ flow: string }>('delete from owed_runs where flow = $flow');

const remember = prepare<{ flow: string; owed: string }>(`
  insert into owed_runs (flow, date, period, background, rerun)
  select $flow, *
  from json_to_recordset($owed) as (date text, period text, background boolean, rerun boolean)
`);

async function note({ trx }: Step, flow: string, owed: Owed[]): Promise<void> {
  await forget(trx, { flow });
  if (owed.length > 0) await remember(trx, { flow, owed: JSON.stringify(owed) });
}
