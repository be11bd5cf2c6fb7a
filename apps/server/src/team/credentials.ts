import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { includesRole, type UserRole } from '@headrace/flow';
import { type Db, newId } from '@headrace/scheduler';

/** Who is asking. */
export interface Identity {
  /** Null for the holder of the start-up token. */
  user: string | null;
  role: UserRole;
  /** The login or API token in use. The start-up token itself is neither. */
  credential?: { id: string; kind: 'session' | 'token'; name: string };
}

export const OWNER: Identity = { user: null, role: 'admin' };
export const SESSION_SECONDS = 30 * 24 * 3600;
const NOTE_USE_MILLIS = 60_000;

const digestOf = (secret: string): Buffer => createHash('sha256').update(secret).digest();

export function matches(given: string | undefined, expected: string): boolean {
  return given !== undefined && timingSafeEqual(digestOf(given), digestOf(expected));
}

/** A login made with the start-up token is bound to it, so that changing the token ends the login. */
function ownerDigest(secret: string, startupToken: string): string {
  return createHmac('sha256', startupToken).update(secret).digest('hex');
}

export async function createSession(
  db: Db,
  user: string | null,
  startupToken: string,
): Promise<string> {
  const secret = randomBytes(32).toString('base64url');
  const digest =
    user === null ? ownerDigest(secret, startupToken) : digestOf(secret).toString('hex');
  const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
  await db
    .deleteFrom('credentials')
    .where('kind', '=', 'session')
    .where('expiresAt', '<', new Date())
    .execute();
  await db
    .insertInto('credentials')
    .values({
      id: newId(),
      kind: 'session',
      name: '',
      role: 'admin',
      owner: user,
      digest,
      expiresAt,
    })
    .execute();
  return secret;
}

export async function createToken(
  db: Db,
  token: { owner: string | null; name: string; role: UserRole; expiresAt: Date | null },
): Promise<{ id: string; token: string }> {
  const [id, secret] = [newId(), `hr_${randomBytes(32).toString('base64url')}`];
  const digest = digestOf(secret).toString('hex');
  await db
    .insertInto('credentials')
    .values({ ...token, id, kind: 'token', digest })
    .execute();
  return { id, token: secret };
}

/** Asked for each request, so that a revocation or a change of role holds at once. */
export async function identify(
  db: Db,
  kind: 'session' | 'token',
  secret: string,
  startupToken: string,
): Promise<Identity | undefined> {
  const found = await db
    .selectFrom('credentials')
    .leftJoin('users', 'users.name', 'owner')
    .select([
      'id',
      'owner',
      'credentials.name',
      'credentials.role',
      'users.role as userRole',
      'usedAt',
      'expiresAt',
    ])
    .where('kind', '=', kind)
    .where('digest', 'in', [digestOf(secret).toString('hex'), ownerDigest(secret, startupToken)])
    .executeTakeFirst();
  const now = new Date();
  if (!found || (found.expiresAt && found.expiresAt < now)) return undefined;
  const { id, owner, name, role, userRole, usedAt } = found;
  if (kind === 'token' && +now - Number(usedAt) > NOTE_USE_MILLIS) {
    await db.updateTable('credentials').set({ usedAt: now }).where('id', '=', id).execute();
  }
  const lesser = userRole && includesRole(role, userRole) ? userRole : role;
  return { user: owner, role: lesser, credential: { id, kind, name } };
}

export function describeIdentity({ user, credential }: Identity): string {
  return (
    (user ?? '(owner)') + (credential?.kind === 'token' ? ` by token "${credential.name}"` : '')
  );
}
