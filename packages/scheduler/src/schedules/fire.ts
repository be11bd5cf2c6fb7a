import { periodOfTick } from '@headrace/flow';
import type { FlowRow } from '../record/tables.ts';
import { insertRun } from '../runs/create.ts';
import { latestRuns } from '../runs/latest.ts';
import type { Step } from '../runs/transition.ts';
import { raiseAlert } from '../upkeep/alerts.ts';
import { recordGap } from './gaps.ts';
import { asksForRepeats, doneUntil, type EarlierTick, overlapOf } from './hand-over.ts';
import { refetchLateData } from './late-data.ts';
import type { Rule } from './rule.ts';

/** Gives each tick its run, or a record of why it gets none. It updates `flow` in memory only. */
export async function fireTicks(
  step: Step,
  flow: FlowRow,
  rule: Rule,
  ticks: Date[],
  cursor: Date,
): Promise<void> {
  if (ticks.length === 0) return;
  const { trx } = step;
  const version = await step.engine.versions.current(trx, flow.id);
  for (const [index, tick] of ticks.entries()) {
    const { date } = periodOfTick(rule, tick);
    const gap = { first: tick, last: tick, count: 1 };
    const skip = (reason: string): Promise<void> =>
      recordGap(trx, flow.id, ticks[index - 1] ?? cursor, gap, reason);
    const earlier = flow.earlierTick;
    if (earlier && !asksForRepeats(earlier, rule, tick)) {
      const overlap = overlapOf(earlier, rule, tick);
      if (overlap === 'part') await skip(await alertOnOverlap(step, flow.id, date, earlier, rule));
      if (overlap !== 'none') continue;
    }
    Object.assign(flow, { lastTick: tick, earlierTick: null });
    // A flow that does not catch up is not made to by ticks that come faster than its runs end.
    const piling = rule.schedule.catchUp !== 'all';
    if (piling && (await latestRuns(trx, flow.id, [date], ['queued'])).has(date)) {
      await skip('A run was already waiting');
      continue;
    }
    const once = `tick ${tick.toISOString()} ${date}`;
    await insertRun(step, version, { trigger: 'schedule', date, once });
  }
  if (flow.lastTick) await refetchLateData(step, version, periodOfTick(rule, flow.lastTick));
}

/** Once for each edit. Gives the reason to record for the tick. */
async function alertOnOverlap(
  { trx }: Step,
  flow: string,
  date: string,
  earlier: EarlierTick,
  rule: Rule,
): Promise<string> {
  const until = doneUntil(earlier, rule).toFormat('yyyy-MM-dd HH:mm z');
  const reason = `${date} overlaps the runs up to ${until}, made before the period or zone changed`;
  await raiseAlert(trx, {
    key: `overlap ${flow} ${earlier.at}`,
    kind: 'warning',
    flow,
    message: `${flow} skipped a tick: ${reason}. Run it by hand if loading rows again is safe`,
  });
  return reason;
}
