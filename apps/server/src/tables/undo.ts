import { UserError } from '@headrace/flow';
import { changeTables, planTableUndo, stageUndo, type TableUndo } from '@headrace/lake';
import {
  listUndoing,
  recordUndone,
  setUndoing,
  TablesInUse,
  withEarlierTries,
  withTablesClaimed,
} from '@headrace/scheduler';
import type { UndoPlan } from '../api/schemas/table-history.ts';
import type { Runtime } from '../runtime.ts';
import { PATIENCE_MILLIS } from './by-hand.ts';
import { type RunWrites, readRunWrites } from './run-changes.ts';
import { groundworkOf, planOf } from './undo-plan.ts';

export class UndoRefused extends UserError {
  constructor(run: string, { obstacles }: Pick<UndoPlan, 'obstacles'>) {
    const reasons = obstacles.map(({ message }) => message);
    super(`run ${run} cannot be undone. ${reasons.join('. ')}`, 'conflict');
  }
}

async function forEachTable(
  { versions }: RunWrites,
  undo: (table: string, numbers: number[]) => Promise<TableUndo>,
): Promise<Map<string, TableUndo>> {
  const undos = new Map<string, TableUndo>();
  for (const [table, own] of versions)
    undos.set(
      table,
      await undo(
        table,
        own.map((it) => it.number),
      ),
    );
  return undos;
}

/** What undoing a run would do now. It changes nothing. */
export async function planUndo(runtime: Runtime, id: string): Promise<UndoPlan> {
  const writes = await readRunWrites(runtime, id, withEarlierTries);
  const undos = await runtime.lake.withSession(undefined, (session) =>
    forEachTable(writes, (table, numbers) => planTableUndo(session, table, numbers)),
  );
  return planOf(await groundworkOf(runtime, writes), undos);
}

/** Takes back the writes of a run, its earlier tries and all that they called, in one commit. */
export async function undoRun(
  runtime: Runtime,
  id: string,
  by: string,
  patienceMillis = PATIENCE_MILLIS,
): Promise<UndoPlan> {
  const { engine, lake } = runtime;
  const first = await readRunWrites(runtime, id, withEarlierTries);
  const early = await groundworkOf(runtime, first);
  if (early.obstacles.length > 0 && !first.run.undoing) throw new UndoRefused(id, early);
  const tables = [...first.versions.keys()];

  return withTablesClaimed(engine, { tables, patienceMillis }, async (assertCurrent) => {
    // Again, as the wait for the tables may have been long.
    const writes = await readRunWrites(runtime, id, withEarlierTries);
    const groundwork = await groundworkOf(runtime, writes);
    const plan = await lake.withSession(undefined, (session) =>
      changeTables(session, tables, assertCurrent, async (tableOf) => {
        const undos = await forEachTable(writes, (table, numbers) =>
          stageUndo(tableOf(table), numbers, { run: id, by }),
        );
        const plan = planOf(groundwork, undos);
        // An undo that was cut short after its commit has only the record left to change.
        if (writes.run.undoing && plan.tables.length === 0) return { ...plan, obstacles: [] };
        await setUndoing(engine.db, id, plan.obstacles.length > 0 ? null : by);
        if (plan.obstacles.length > 0) throw new UndoRefused(id, plan);
        return plan;
      }),
    );
    const { rewinds, traces } = groundwork;
    await recordUndone(engine, { runs: writes.family, by, rewinds, leftTraces: traces.length > 0 });
    return plan;
  });
}

/** Completes the undos that a crash cut short. */
export async function finishUndos(runtime: Runtime): Promise<void> {
  for (const { id, by } of await listUndoing(runtime.engine.db)) {
    await undoRun(runtime, id, by, 0).catch((error) => {
      if (!(error instanceof TablesInUse)) runtime.engine.report(error);
    });
  }
}
