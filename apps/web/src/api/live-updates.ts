import type { ServerEvent } from '@headrace/server/api';
import { useDocumentVisibility } from '@mantine/hooks';
import { type QueryKey, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { createRefresher } from './refresher.ts';
import { sessionQuery } from './session.ts';

const PAUSE_BEFORE_RECONNECTING = 2000;

/** The keys of everything that the server announces changes to. */
const LIVE_KEYS: QueryKey[] = [
  ['flows'],
  ['flow-names'],
  ['runs'],
  ['run-lists'],
  ['flow-history'],
];

function keysChangedBy(event: ServerEvent): QueryKey[] {
  // A renamed flow takes its runs along.
  if (event.type !== 'run') return LIVE_KEYS;
  return [['runs', event.id], ['run-lists'], ['flows'], ['flow-history', event.flow]];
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
