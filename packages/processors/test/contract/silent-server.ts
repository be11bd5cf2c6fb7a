import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A loopback server that takes connections and never answers. */
export async function silentServer() {
  const sockets: Socket[] = [];
  const server = createServer((socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { port: (server.address() as AddressInfo).port, isCalled: () => sockets.length > 0 };
}

/** Settings or connections in which each loopback address has another port. */
export function movedTo<T>(port: number, value: T): T {
  const text = JSON.stringify(value)
    .replace(/127\.0\.0\.1:\d+/g, `127.0.0.1:${port}`)
    .replace(/"port":"?\d+"?/g, `"port":"${port}"`);
  return JSON.parse(text);
}
