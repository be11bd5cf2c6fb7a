import type { Engine } from '../engine.ts';
import { transition } from './transition.ts';

/**
 * Asks a run, and the runs that it called, to stop. It counts as cancelled only once nothing of it
 * is at work. A finished run is left as it is.
 */
export function cancelRun(engine: Engine, id: string, note?: string): Promise<void> {
  return transition(engine, id, ({ run }, { afterCommit }) => {
    if (!run.stopping) Object.assign(run, { stopping: true, note: note ?? null });
    afterCommit(() => engine.events.publish({ type: 'stop', run: id }, true));
    afterCommit(() => cancelCalledRuns(engine, id));
  });
}

/** Cancels the runs called by those of a run's tasks that have been asked to stop. */
export async function cancelCalledRuns(engine: Engine, id: string): Promise<void> {
  const called = await engine.db
    .selectFrom('runs')
    .innerJoin('tasks', (join) =>
      join.onRef('tasks.run', '=', 'parentRun').onRef('tasks.node', '=', 'parentNode'),
    )
    .select('runs.id')
    .where('parentRun', '=', id)
    .where('tasks.stop', 'is not', null)
    .where('status', 'in', ['queued', 'running'])
    // The queued ones first, or each would start as the one before it ends.
    .orderBy('status')
    .execute();
  for (const run of called) await cancelRun(engine, run.id, 'The run that called it was stopped');
}
