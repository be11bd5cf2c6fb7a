import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { ApiError, hasStatus } from './client.ts';
import { sessionQuery } from './session.ts';

/** No event announces a write to a table, which any process may make. Asking is cheap. */
export const POLLED = { staleTime: 0, refetchInterval: 5000 };

/** A login that has lapsed brings back the login screen, whichever request finds out. */
function noticeLogout(error: unknown): void {
  if (hasStatus(error, 401)) queryClient.setQueryData(sessionQuery.queryKey, null);
}

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeLogout }),
  mutationCache: new MutationCache({ onError: noticeLogout }),
  defaultOptions: {
    // The server is often on this machine, where the browser's idea of "offline" means nothing.
    mutations: { networkMode: 'always' },
    queries: {
      networkMode: 'always',
      // Events from the server say when to fetch again.
      staleTime: Number.POSITIVE_INFINITY,
      retry: (failures, error) =>
        failures < 2 && error instanceof ApiError && (error.status === 0 || error.status >= 500),
    },
  },
});
