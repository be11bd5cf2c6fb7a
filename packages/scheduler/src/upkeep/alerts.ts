import type { AlertKind } from '@headrace/flow';
import { type Insertable, sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import type { AlertRow, RunRow, Tables } from '../record/tables.ts';
import type { RunState } from '../runs/state.ts';

export async function raiseAlert(db: Db, alert: Insertable<Tables['alerts']>): Promise<void> {
  await db
    .insertInto('alerts')
    .values({ ...alert, message: alert.message.replaceAll('\0', '\uFFFD') })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

function about(
  run: Pick<RunRow, 'id' | 'flow' | 'date'>,
  kind: AlertKind,
  what: string,
): Insertable<Tables['alerts']> {
  const message = `${run.flow} for ${run.date} ${what}`;
  return { key: `${kind} ${run.id}`, kind, flow: run.flow, run: run.id, message };
}

const clearFailing = prepare<{ flow: string }>(
  'delete from failing_flows where flow = $flow returning flow',
);

/** In the run's last transaction, so that no failure goes unreported. A caller speaks for its calls. */
export async function alertOnFinish(trx: Db, run: RunState['run']): Promise<void> {
  if (run.parentRun) return;
  if (run.status === 'failed') {
    await raiseAlert(trx, about(run, 'failure', `failed: ${run.note}`));
    await trx
      .insertInto('failingFlows')
      .values({ flow: run.flow })
      .onConflict((it) => it.doNothing())
      .execute();
  } else if (run.status === 'succeeded') {
    if ((await clearFailing(trx, run)).length > 0)
      await raiseAlert(trx, about(run, 'recovery', 'succeeded after a failure'));
  }
}

export async function alertOnLateness({ db }: Engine): Promise<void> {
  const late = await db
    .selectFrom('runs')
    .select(['id', 'flow', 'date', 'status'])
    .where('status', 'in', ['queued', 'running'])
    .where('dueBy', '<', sql<Date>`now()`)
    .where(sql<boolean>`not exists (select from alerts where key = 'lateness ' || runs.id)`)
    .execute();
  for (const run of late) {
    await raiseAlert(db, about(run, 'lateness', `is past its deadline, and still ${run.status}`));
  }
}

/** Takes the alerts that are due to be sent. No other server gets them for a minute. */
export function claimAlerts({ db }: Engine): Promise<AlertRow[]> {
  return db
    .updateTable('alerts')
    .set({ nextTry: sql`now() + interval '1 minute'` })
    .where('nextTry', '<=', sql<Date>`now()`)
    .returningAll()
    .execute();
}

/** After a failure the pause grows with the alert's age, and after a day it is given up. */
export async function settleAlert(
  { db }: Engine,
  { key, sentTo }: AlertRow,
  error: string | undefined,
): Promise<void> {
  const age = sql`now() - created_at`;
  const retry = sql<Date>`case when ${age} < interval '1 day' then now() + least(${age}, '10 min') end`;
  await db
    .updateTable('alerts')
    .set({ sentTo, error: error ?? null, nextTry: error === undefined ? null : retry })
    .where('key', '=', key)
    .execute();
}
