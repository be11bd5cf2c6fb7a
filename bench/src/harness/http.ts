import { type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';

export interface JsonClient {
  get<T>(path: string): Promise<T>;
  post<T>(path: string, body?: unknown): Promise<T>;
  put<T>(path: string, body: unknown): Promise<T>;
  /** The reply as it arrives. */
  stream(path: string): Promise<IncomingMessage>;
}

/** Not `fetch`, which would take several times the CPU from the server that is being measured. */
export function jsonClient(base: string, token?: string): JsonClient {
  async function send(method: string, path: string, body?: unknown): Promise<IncomingMessage> {
    const headers = {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body !== undefined && { 'content-type': 'application/json' }),
    };
    const reply = await new Promise<IncomingMessage>((resolve, reject) => {
      request(`${base}${path}`, { method, headers }, resolve)
        .on('error', reject)
        .end(JSON.stringify(body));
    });
    if (Number(reply.statusCode) < 400) return reply;
    throw new Error(`${method} ${path} gave ${reply.statusCode}: ${await text(reply)}`);
  }
  return {
    get: async (path) => JSON.parse(await text(await send('GET', path))),
    post: async (path, body) => JSON.parse(await text(await send('POST', path, body))),
    put: async (path, body) => JSON.parse(await text(await send('PUT', path, body))),
    stream: (path) => send('GET', path),
  };
}
