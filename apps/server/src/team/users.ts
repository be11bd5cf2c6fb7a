import { UserError, type UserRole } from '@headrace/flow';
import type { Db } from '@headrace/scheduler';
import { hashPassword } from './passwords.ts';

const NAME = /^[a-z0-9][a-z0-9._@+-]{0,99}$/;
const SHORTEST_PASSWORD = 10;

export interface UserChange {
  role?: UserRole | undefined;
  password?: string | undefined;
}

async function checkedHash(password: string): Promise<string> {
  if (password.length >= SHORTEST_PASSWORD && password.length <= 1000)
    return hashPassword(password);
  throw new UserError(`a password needs ${SHORTEST_PASSWORD} to 1,000 characters`);
}

export function listUsers(db: Db): Promise<{ name: string; role: UserRole; createdAt: Date }[]> {
  return db.selectFrom('users').select(['name', 'role', 'createdAt']).orderBy('name').execute();
}

export async function addUser(
  db: Db,
  name: string,
  role: UserRole,
  password: string,
): Promise<void> {
  if (!NAME.test(name)) {
    throw new UserError("a user's name is lower-case letters and digits, with any of . _ @ + -");
  }
  const added = await db
    .insertInto('users')
    .values({ name, role, passwordHash: await checkedHash(password) })
    .onConflict((conflict) => conflict.doNothing())
    .returning('name')
    .executeTakeFirst();
  if (!added) throw new UserError(`there is a user "${name}" already`, 'conflict');
}

/** A new password ends the user's logins, all but `keep`. Their API tokens stay. */
export async function changeUser(
  db: Db,
  name: string,
  { role, password }: UserChange,
  keep = '',
): Promise<void> {
  const passwordHash = password === undefined ? undefined : await checkedHash(password);
  const changed = await db
    .updateTable('users')
    .set({ name, role, passwordHash })
    .where('name', '=', name)
    .executeTakeFirst();
  if (changed.numUpdatedRows === 0n) throw new UserError(`no user "${name}"`, 'not_found');
  if (password === undefined) return;
  await db
    .deleteFrom('credentials')
    .where('owner', '=', name)
    .where('kind', '=', 'session')
    .where('id', '<>', keep)
    .execute();
}

/** Their logins and tokens go with them. */
export async function deleteUser(db: Db, name: string): Promise<void> {
  const deleted = await db.deleteFrom('users').where('name', '=', name).executeTakeFirst();
  if (deleted.numDeletedRows === 0n) throw new UserError(`no user "${name}"`, 'not_found');
}
