import { type Period, shiftPeriod } from '@headrace/flow';
import type { Version } from '../flows/versions.ts';
import { insertRun } from '../runs/create.ts';
import { latestRuns } from '../runs/latest.ts';
import type { Step } from '../runs/transition.ts';

/** Runs again those of the periods just before `current` whose source was empty or short. */
export async function refetchLateData(
  step: Step,
  version: Version,
  current: Period,
): Promise<void> {
  const { definition: flow } = version;
  if (!flow.lateData) return;
  const { periods } = flow.lateData;
  const dates = Array.from(
    { length: periods },
    (_, index) => shiftPeriod(flow, current, index - periods).date,
  );
  // A run that failed or was cancelled says nothing about the source, so the one before it counts.
  const latest = await latestRuns(step.trx, flow.id, dates, [
    'queued',
    'running',
    'succeeded',
    'skipped',
  ]);
  for (const { date, shortfall } of latest.values()) {
    if (!shortfall || shortfall === 'idle') continue;
    // Once for each new period, however many ticks it has.
    const once = `late ${date} in ${current.date}`;
    const details = { date, once, background: true, rerun: true };
    await insertRun(step, version, { ...details, trigger: 'late-data' });
  }
}
