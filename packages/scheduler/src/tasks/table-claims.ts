import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { newId } from '../record/database.ts';
import { every } from '../repeat.ts';
import { CLAIMED, IS_HELD, withNoNewWrites } from './table-holds.ts';

const POLL_MILLIS = 50;

/**
 * Keeps runs from these tables during `work`, which is not a run's. The claim is a lease, so `work`
 * is given the means to ask whether it still has it. It waits at most `patienceMillis` for its
 * turn.
 */
export async function withTablesClaimed<T>(
  engine: Engine,
  { tables, patienceMillis }: { tables: string[]; patienceMillis: number },
  work: (assertCurrent: () => Promise<void>) => Promise<T>,
): Promise<T> {
  const { db, leaseMillis } = engine;
  const id = newId();
  const until = sql<Date>`clock_timestamp() + ${leaseMillis} * interval '1 ms'`;
  const tryToClaim = (): Promise<string | undefined> =>
    withNoNewWrites(db, async (trx) => {
      await sql`delete from table_claims where until <= clock_timestamp()`.execute(trx);
      const { rows } = await sql<{ run: string }>`
        select run from table_holds hold where tables && ${tables} and ${IS_HELD}
        union all select ${CLAIMED} from table_claims where tables && ${tables}
      `.execute(trx);
      if (!rows[0]) await trx.insertInto('tableClaims').values({ id, tables, until }).execute();
      return rows[0]?.run;
    });

  const deadline = performance.now() + patienceMillis;
  for (let holder = await tryToClaim(); holder; holder = await tryToClaim()) {
    if (performance.now() >= deadline) throw new TablesInUse(holder, tables);
    await sleep(POLL_MILLIS);
  }
  const renew = async (): Promise<void> => {
    const { numAffectedRows } = await sql`
      update table_claims set until = ${until} where id = ${id} and until > clock_timestamp()
    `.execute(db);
    if (!numAffectedRows) throw new Error(`the claim on ${tables.join(', ')} ran out. Try again`);
  };
  const renewal = every(leaseMillis / 4, renew, engine.report);
  try {
    return await work(renew);
  } finally {
    await renewal.stop();
    await db.deleteFrom('tableClaims').where('id', '=', id).execute().catch(engine.report);
  }
}

export class TablesInUse extends UserError {
  constructor(holder: string, tables: string[]) {
    super(
      `${describeHolder(holder)} is changing ${tables.join(' or ')}. Try again later`,
      'conflict',
    );
  }
}

export function describeHolder(holder: string): string {
  return holder === CLAIMED ? 'an undo, a restore or a drop' : `run ${holder}`;
}
