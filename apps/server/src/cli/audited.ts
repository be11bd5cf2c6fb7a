import { userInfo } from 'node:os';
import { UserError } from '@headrace/flow';
import type { Runtime } from '../runtime.ts';

/** Does what a command changes, and notes in the audit log how that ended. */
export async function audited<T>(
  { engine }: Runtime,
  { action, target }: { action: string; target: string },
  work: (actor: string) => Promise<T>,
): Promise<T> {
  const actor = `(command line, user ${userInfo().username})`;
  const note = (outcome: 'done' | 'refused' | 'failed'): Promise<unknown> =>
    engine.db.insertInto('audit').values({ actor, action, target, outcome }).execute();
  const result = await work(actor).catch(async (error) => {
    await note(error instanceof UserError ? 'refused' : 'failed').catch(engine.report);
    throw error;
  });
  await note('done');
  return result;
}
