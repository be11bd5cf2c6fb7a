import type { Db } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import type { RunState } from './state.ts';

// Only a run that left nothing behind: no output, no failed attempt's log and no batch.
const drop = prepare<{ id: string; flow: string }>(`
  delete from runs old
  where id = (
    select id from runs where flow = $flow and number < (select number from runs where id = $id)
    order by number desc limit 1
  )
    and (status, shortfall, trigger) = ('skipped', 'idle', 'schedule')
    and not exists (select from tasks where run = old.id and (phase <> 'skipped' or attempts > 1))
    and not exists (select from batches where run = old.id)
`);

/** Of a row of ticks that found nothing new, the history keeps the latest. */
export async function dropEarlierIdleRun(trx: Db, run: RunState['run']): Promise<void> {
  if (run.shortfall === 'idle') await drop(trx, run);
}
