import type { Engine } from '../engine.ts';
import { type Db, lockUntilCommit } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import { changeRun, inStep } from './transition.ts';

const BATCH = 20;

const waiting = prepare<
  { flow: string },
  { id: string; date: string; version: number; active: number }
>(`
  select id, date,
    coalesce((select version from flows where id = $flow), version) as version,
    (select count(*) from runs where flow = $flow and status = 'running') as active
  from runs queued
  where flow = $flow and status = 'queued'
    and not exists (
      select from runs where flow = $flow and date = queued.date and status = 'running'
    )
    and exists (
      select from workers
      where alive_until > now() and (id = queued.pool or (resident and queued.pool is null))
    )
  order by background, number
  limit ${BATCH}
`);

/**
 * Starts those of a flow's queued runs that may start: one for each period at a time, within the
 * flow's `concurrency`, and only while there is a worker to run them.
 */
export async function admit(engine: Engine, flow: string): Promise<void> {
  // Most calls find nothing, and looking first spares them the transaction.
  let more = (await startable(engine, engine.db, flow)).length > 0;
  while (more) {
    more = await inStep(engine, async (step) => {
      await lockUntilCommit(step.trx, `admit ${flow}`);
      const ids = await startable(engine, step.trx, flow);
      for (const id of ids) {
        await changeRun(step, id, ({ run, now }) => {
          Object.assign(run, { status: 'running', startedAt: now });
        });
      }
      return ids.length === BATCH;
    });
  }
}

async function startable(engine: Engine, db: Db, flow: string): Promise<string[]> {
  const rows = await waiting(db, { flow });
  const [first] = rows;
  if (!first) return [];
  const { concurrency } = (await engine.versions.get(db, flow, first.version)).definition;
  const room = concurrency === undefined ? BATCH : Math.max(0, concurrency - first.active);
  return rows
    .filter((row, index) => rows.findIndex((other) => other.date === row.date) === index)
    .slice(0, room)
    .map((row) => row.id);
}
