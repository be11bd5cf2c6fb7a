import { sql } from 'kysely';
import type { Db } from '../record/database.ts';
import type { Gap } from './plan.ts';

/** A gap that follows straight on another with the same reason lengthens it. */
export async function recordGap(
  trx: Db,
  flow: string,
  previousTick: Date,
  { first, last, count }: Gap,
  reason: string,
): Promise<void> {
  const lengthened = await trx
    .updateTable('skippedTicks')
    .set({ lastTick: last, count: sql`count + ${count}` })
    .where('flow', '=', flow)
    .where('lastTick', '=', previousTick)
    .where('firstTick', '<', first)
    .where('reason', '=', reason)
    .executeTakeFirst();
  if (lengthened.numUpdatedRows > 0) return;
  // An edited schedule's tick may fall at the same moment as one of its predecessor's.
  for (let firstTick = first; ; firstTick = new Date(+firstTick + 1)) {
    const inserted = await trx
      .insertInto('skippedTicks')
      .values({ flow, firstTick, lastTick: last, count, reason })
      .onConflict((conflict) => conflict.doNothing())
      .returning('flow')
      .executeTakeFirst();
    if (inserted) return;
  }
}
