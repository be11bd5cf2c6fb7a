import {
  changeTables,
  stageDrop,
  stageRestore,
  type TableChange,
  type TableVersion,
} from '@headrace/lake';
import {
  keepBatchesApart,
  noteTakenBack,
  TablesInUse,
  withTablesClaimed,
} from '@headrace/scheduler';
import type { Runtime } from '../runtime.ts';

/** How long a person's change waits for the runs that are writing its tables. */
export const PATIENCE_MILLIS = 30_000;

function changeTable<T>(
  { engine, lake }: Runtime,
  name: string,
  patienceMillis: number,
  stage: (table: TableChange) => Promise<T>,
): Promise<T> {
  return withTablesClaimed(engine, { tables: [name], patienceMillis }, (assertCurrent) =>
    lake.withSession(undefined, (session) =>
      changeTables(session, [name], assertCurrent, (tableOf) => stage(tableOf(name))),
    ),
  );
}

export function restoreTable(
  runtime: Runtime,
  name: string,
  version: number,
  by: string,
): Promise<TableVersion> {
  return changeTable(runtime, name, PATIENCE_MILLIS, async (table) => {
    const since = [...table.log.newestFirst()].filter(({ number }) => number > version);
    const made = await stageRestore(table, version, by);
    await noteTakenBack(runtime.engine.db, name, version);
    await keepBatchesApart(
      runtime.engine.db,
      since.flatMap(({ undoes }) => undoes?.run ?? []),
    );
    return made;
  });
}

export function dropTable(runtime: Runtime, name: string, by: string): Promise<TableVersion> {
  return changeTable(runtime, name, PATIENCE_MILLIS, async (table) => {
    const made = await stageDrop(table, by);
    await noteTakenBack(runtime.engine.db, name, 0);
    return made;
  });
}

/** Clears up after crashes, and frees expired history. A table in use is left to its writer. */
export async function tidyTables(runtime: Runtime, signal?: AbortSignal): Promise<void> {
  for (const name of await runtime.lake.findUntidy()) {
    if (signal?.aborted) return;
    await changeTable(runtime, name, 0, async () => {}).catch((error) => {
      if (!(error instanceof TablesInUse)) runtime.engine.report(error);
    });
  }
}
