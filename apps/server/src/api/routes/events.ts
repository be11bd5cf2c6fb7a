import type { ServerResponse } from 'node:http';
import type { Api, ApiContext } from '../context.ts';
import type { ServerEvent } from '../schemas/common.ts';

const KEEP_ALIVE_MILLIS = 20_000;
/** A client that has fallen this far behind is dropped, and fetches afresh when it reconnects. */
const MAX_UNSENT_BYTES = 1_000_000;

export function eventRoutes(app: Api, { engine }: ApiContext): void {
  const clients = new Set<ServerResponse>();
  const broadcast = (text: string): void => {
    for (const client of clients) {
      if (client.writableLength > MAX_UNSENT_BYTES) client.destroy();
      else client.write(text);
    }
  };
  const unsubscribe = engine.events.subscribe((event) => {
    if (event.type === 'stop' || event.type === 'secrets') return;
    broadcast(`data: ${JSON.stringify(event satisfies ServerEvent)}\n\n`);
  });
  const keepAlive = setInterval(() => broadcast(':\n\n'), KEEP_ALIVE_MILLIS);
  app.addHook('preClose', async () => {
    unsubscribe();
    clearInterval(keepAlive);
    for (const client of clients) client.end();
  });

  app.get(
    '/events',
    { schema: { summary: 'Follow changes as server-sent events' } },
    (_, reply) => {
      const client = reply.hijack().raw;
      client.writeHead(200, {
        'content-type': 'text/event-stream',
        'cache-control': 'no-store',
        'x-accel-buffering': 'no',
      });
      client.write(':\n\n');
      clients.add(client.on('close', () => clients.delete(client)));
    },
  );
}
