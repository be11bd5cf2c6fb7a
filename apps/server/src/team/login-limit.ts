import { UserError } from '@headrace/flow';
import type { Db } from '@headrace/scheduler';

const WINDOW_MINUTES = 10;
/** The limit for one name is high, since anyone who reaches it locks that user out. */
const MOST_FAILURES = { pair: 10, address: 50, name: 200 };

/** Asks `isRight` unless there have been too many wrong guesses, on any server. */
export async function withinLoginLimit(
  db: Db,
  { name, address }: { name: string; address: string },
  isRight: () => Promise<boolean>,
): Promise<boolean> {
  const since = new Date(Date.now() - WINDOW_MINUTES * 60_000);
  const refuseIfOver = async (allowance: number): Promise<void> => {
    const recent = await db
      .selectFrom('loginAttempts')
      .select(['name', 'address'])
      .where('at', '>=', since)
      .where((it) => it.or([it('name', '=', name), it('address', '=', address)]))
      .execute();
    const own = recent.filter((it) => it.address === address);
    const isOver =
      own.length >= MOST_FAILURES.address + allowance ||
      own.filter((it) => it.name === name).length >= MOST_FAILURES.pair + allowance ||
      recent.filter((it) => it.name === name).length >= MOST_FAILURES.name + allowance;
    if (isOver) {
      throw new UserError(
        `Too many wrong attempts. Try again in ${WINDOW_MINUTES} minutes.`,
        'rate_limited',
      );
    }
  };
  await refuseIfOver(0);
  // Counted before it is checked, or guesses sent together would all slip through.
  await db.insertInto('loginAttempts').values({ name, address }).execute();
  await refuseIfOver(1);
  const right = await isRight();
  await db
    .deleteFrom('loginAttempts')
    .where((it) =>
      it.or([
        it('at', '<', since),
        it.and([it.lit(right), it('name', '=', name), it('address', '=', address)]),
      ]),
    )
    .execute();
  return right;
}
