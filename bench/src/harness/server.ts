import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { type JsonClient, jsonClient } from './http.ts';
import { HEADRACE } from './places.ts';

export interface ServerOptions {
  /** The project's folder. One that has been served before keeps its data. */
  dir: string;
  /** Files to write there first, by path. */
  files?: Record<string, string>;
  env?: Record<string, string>;
}

export interface Server {
  url: string;
  token: string;
  pid: number;
  /** Paths start after `/api`. */
  api: JsonClient;
  stop(): Promise<void>;
}

/** Starts `headrace serve` with its defaults, and resolves once it says that it is ready. */
export async function startServer({ dir, files, env }: ServerOptions): Promise<Server> {
  for (const [path, content] of Object.entries({ 'headrace.yaml': 'version: 1\n', ...files })) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  const token = randomUUID();
  const [program = '', ...args] = [...HEADRACE, 'serve', '--port', '0', '--project', dir];
  const child = spawn(program, args, {
    env: { ...process.env, DATABASE_URL: '', REDIS_URL: '', ...env, HEADRACE_TOKEN: token },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const stop = async (): Promise<void> => {
    child.kill('SIGINT');
    await exited;
  };
  for await (const line of createInterface(child.stdout)) {
    const url = /ready: (http\S+)/.exec(line)?.[1];
    if (!url) continue;
    return { url, token, pid: child.pid ?? 0, api: jsonClient(`${url}/api`, token), stop };
  }
  throw new Error('headrace serve ended before it was ready');
}

export async function withServer<T>(
  options: ServerOptions,
  work: (server: Server) => Promise<T>,
): Promise<T> {
  const server = await startServer(options);
  return work(server).finally(server.stop);
}
