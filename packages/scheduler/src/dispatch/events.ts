import pg from 'pg';
import { connectionOptions, type Db } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import { serially } from '../repeat.ts';

/** A hint that the record has changed. One can be lost, so nothing may depend on it alone. */
export type EngineEvent =
  | { type: 'secrets' }
  | { type: 'run'; id: string; flow: string; finished: boolean }
  | { type: 'stop'; run: string }
  | { type: 'flows' };

export interface Events {
  /** Call after the commit. Unless `urgent`, it waits briefly to be sent with others. */
  publish(event: EngineEvent, urgent?: boolean): void;
  /** Hears every process's events. Returns the function that stops listening. */
  subscribe(listener: (event: EngineEvent) => void): () => void;
  close(): Promise<void>;
}

const BATCH_MILLIS = 50;

const notify = prepare<{ channel: string; batch: string }>(
  'select pg_notify($channel, event) from json_array_elements_text($batch) as event',
);

/** Events go outside the transaction that caused them, because NOTIFY serialises commits. */
export function openEvents(db: Db, url: string, channel: string): Events {
  const listeners = new Set<(event: EngineEvent) => void>();
  const pending = new Set<string>();
  let sendTimer: NodeJS.Timeout | undefined;
  let client: pg.Client | undefined;
  let closed = false;

  async function send(): Promise<void> {
    clearTimeout(sendTimer);
    sendTimer = undefined;
    const batch = [...pending];
    pending.clear();
    if (batch.length === 0) return;
    await notify(db, { channel, batch: JSON.stringify(batch) }).catch(() => {});
  }
  // Events that come while some are being sent go together next.
  const sender = serially(send, () => {});

  function listen(): void {
    if (closed) return;
    const own = new pg.Client(connectionOptions(url));
    const reconnect = (): void => {
      if (client !== own || closed) return;
      own.end().catch(() => {});
      setTimeout(() => client === own && listen(), 500).unref();
    };
    client = own;
    own.on('error', reconnect);
    own.on('notification', ({ payload = '' }) => {
      for (const listener of listeners) listener(JSON.parse(payload));
    });
    own
      .connect()
      .then(() => own.query(`listen ${own.escapeIdentifier(channel)}`))
      .catch(reconnect);
  }

  return {
    publish(event, urgent) {
      if (closed) return;
      pending.add(JSON.stringify(event));
      if (urgent) sender.wake();
      else sendTimer ??= setTimeout(sender.wake, BATCH_MILLIS);
    },
    subscribe(listener) {
      if (!client) listen();
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async close() {
      closed = true;
      await Promise.all([sender.stop().then(send), client?.end().catch(() => {})]);
    },
  };
}
