import type { Session } from '@headrace/server/api';
import { queryOptions } from '@tanstack/react-query';
import { get, hasStatus, send } from './client.ts';

/** Null until the user has logged in. */
export const sessionQuery = queryOptions({
  queryKey: ['session'],
  queryFn: (): Promise<Session | null> =>
    get<Session>('/session').catch((error) => {
      if (hasStatus(error, 401)) return null;
      throw error;
    }),
});

export function logIn(
  given: { token: string } | { name: string; password: string },
): Promise<unknown> {
  return send('POST', '/auth/login', given);
}

export function logOut(): Promise<unknown> {
  return send('POST', '/auth/logout');
}
