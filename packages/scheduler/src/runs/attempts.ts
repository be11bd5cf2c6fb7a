import { type Json, UserError } from '@headrace/flow';
import type { Db } from '../record/database.ts';
import type { AttemptRow, TaskRow } from '../record/tables.ts';

export async function getTask(db: Db, run: string, node: string): Promise<TaskRow> {
  const task = await db
    .selectFrom('tasks')
    .selectAll()
    .where('run', '=', run)
    .where('node', '=', node)
    .executeTakeFirst();
  if (!task) throw new UserError(`no run "${run}" with a node "${node}"`, 'not_found');
  return task;
}

/** The attempts of all of a run's tasks, oldest first. */
export function listAttempts(db: Db, run: string): Promise<Omit<AttemptRow, 'run' | 'settings'>[]> {
  return db
    .selectFrom('attempts')
    .select(['node', 'number', 'worker', 'status', 'error', 'startedAt', 'finishedAt'])
    .where('run', '=', run)
    .orderBy('number')
    .orderBy('startedAt')
    .execute();
}

/** Null if the attempt has not got as far as to record them. */
export async function attemptSettings(
  db: Db,
  { run, node, attempt }: { run: string; node: string; attempt: number },
): Promise<Json> {
  const row = await db
    .selectFrom('attempts')
    .select('settings')
    .where((where) => where.and({ run, node, number: attempt }))
    .executeTakeFirst();
  return row?.settings ?? null;
}
