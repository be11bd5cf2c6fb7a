import type { Query, QueryClient, QueryKey } from '@tanstack/react-query';

const LEAST_PAUSE = 150;

const setAside = new WeakSet<Query>();

/**
 * Runs `removal`, after which there will be nothing at `keys`. The page that shows it is still open
 * when the server announces that, so its queries are not fetched again until it has closed.
 */
export async function whileRemoving<T>(
  client: QueryClient,
  keys: QueryKey[],
  removal: () => Promise<T>,
): Promise<T> {
  const cache = client.getQueryCache();
  const held = new Set(keys.flatMap((queryKey) => cache.findAll({ queryKey, type: 'active' })));
  const release = (query: Query): void => {
    if (held.delete(query)) setAside.delete(query);
    if (held.size === 0) unsubscribe();
  };
  const unsubscribe = cache.subscribe(({ query }) => query.isActive() || release(query));
  for (const query of held) setAside.add(query);
  try {
    return await removal();
  } catch (error) {
    held.forEach(release);
    throw error;
  }
}

/**
 * Refreshes each query at its own pace, and never cancels a fetch. Under a storm of events a slow
 * query still gets its answers, holds up no other, and takes at most half of the server's time.
 */
export function createRefresher(client: QueryClient): (keys: QueryKey[]) => void {
  const busy = new Set<Query>();
  const outdated = new Set<Query>();

  async function refresh(query: Query): Promise<void> {
    outdated.add(query);
    if (busy.has(query)) return;
    busy.add(query);
    while (outdated.has(query)) {
      // A fetch that is under way may have been answered before the change, so another follows.
      if (query.state.fetchStatus !== 'idle') await query.promise?.catch(() => undefined);
      outdated.delete(query);
      const started = Date.now();
      const only = { queryKey: query.queryKey, exact: true };
      const refetchType = setAside.has(query) ? 'none' : 'active';
      await client.invalidateQueries({ ...only, refetchType }, { cancelRefetch: false });
      const pause = Math.max(LEAST_PAUSE, Date.now() - started);
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
    busy.delete(query);
  }

  return (keys) => {
    for (const queryKey of keys) client.getQueryCache().findAll({ queryKey }).forEach(refresh);
  };
}
