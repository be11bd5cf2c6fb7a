import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface Received {
  method: string | undefined;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
  bytes: Buffer;
}

/** A loopback server for one test. What `handle` returns, if anything, is sent as JSON. */
export async function serve(
  handle: (request: Received, response: ServerResponse, count: number) => unknown,
) {
  const requests: Received[] = [];
  const server = createServer(async (incoming, response) => {
    const { method, headers } = incoming;
    const bytes = await buffer(incoming);
    const request = {
      method,
      headers,
      url: new URL(url + incoming.url),
      body: String(bytes),
      bytes,
    };
    const value = await handle(request, response, requests.push(request));
    if (value === undefined || value === response) return;
    response.setHeader('content-type', 'application/json').end(JSON.stringify(value));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  onTestFinished(() => server.close().closeAllConnections());
  return { url, requests };
}
