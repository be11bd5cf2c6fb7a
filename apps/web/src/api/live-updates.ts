import type { ServerEvent } from '@headrace/server/api';
import { useDocumentVisibility } from '@mantine/hooks';
import { type QueryClient, type QueryKey, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { sessionQuery } from './session.ts';

const PAUSE_BETWEEN_REFRESHES = 150;
const PAUSE_BEFORE_RECONNECTING = 2000;

/** The keys of everything that the server announces changes to. */
const LIVE_KEYS: QueryKey[] = [['flows'], ['runs'], ['run-lists']];

function keysChangedBy(event: ServerEvent): QueryKey[] {
  return event.type === 'run' ? [['runs', event.id], ['run-lists'], ['flows']] : [['flows']];
}

/** Refreshes one batch at a time, so that a storm of events costs a few requests a second. */
function createRefresher(client: QueryClient): (keys: QueryKey[]) => Promise<void> {
  const waiting = new Map<string, QueryKey>();
  let busy = false;
  const refresh = async (queryKey: QueryKey): Promise<void> => {
    // A first fetch that is under way may have been answered before the change.
    await client.cancelQueries({ queryKey });
    await client.invalidateQueries({ queryKey });
  };
  return async (keys) => {
    for (const key of keys) waiting.set(JSON.stringify(key), key);
    if (busy) return;
    busy = true;
    while (waiting.size > 0) {
      const batch = [...waiting.values()];
      waiting.clear();
      await Promise.all(batch.map(refresh));
      await new Promise((resolve) => setTimeout(resolve, PAUSE_BETWEEN_REFRESHES));
    }
    busy = false;
  };
}

/** Keeps the queries in step with the server for as long as it is mounted. */
export function useLiveUpdates(): { connected: boolean } {
  const client = useQueryClient();
  const visible = useDocumentVisibility() === 'visible';
  const [connected, setConnected] = useState(true);

  useEffect(() => {
    // A browser allows six connections to a server, so hidden tabs must give theirs up.
    if (!visible) return;
    const refresh = createRefresher(client);
    let source: EventSource;
    let timer: number | undefined;
    const connect = (): void => {
      source = new EventSource('/api/events');
      source.onmessage = (message) => refresh(keysChangedBy(JSON.parse(message.data)));
      source.onopen = () => {
        setConnected(true);
        refresh(LIVE_KEYS);
      };
      // EventSource gives up for good on an error status, such as a proxy's 502, so retry here.
      source.onerror = () => {
        source.close();
        setConnected(false);
        client.invalidateQueries(sessionQuery);
        timer = window.setTimeout(connect, PAUSE_BEFORE_RECONNECTING);
      };
    };
    connect();
    return () => {
      clearTimeout(timer);
      source.close();
    };
  }, [client, visible]);

  return { connected };
}
