import { join } from 'node:path';
import { useEmbeddedPostgres } from '../../../apps/server/src/postgres/embedded.ts';
import { startDaemon } from '../../../scripts/cluster/daemon.js';
import { freePort } from '../harness/ports.ts';

export const BACKENDS = ['Postgres', 'Redis'] as const;
export type Backend = (typeof BACKENDS)[number];

/** The Postgres that Headrace embeds, with the same settings. It flushes every commit. */
export async function withPostgres<T>(dir: string, work: (url: string) => Promise<T>): Promise<T> {
  const postgres = await useEmbeddedPostgres(dir, console.error);
  return work(postgres.url).finally(postgres.close);
}

/** Redis with its defaults: a snapshot now and then, and no flush for any one write. */
export async function withRedis<T>(dir: string, work: (url: string) => Promise<T>): Promise<T> {
  const port = await freePort();
  const command = ['redis-server', '--port', String(port), '--bind', '127.0.0.1'];
  const stop = await startDaemon({ command, port, cwd: dir, log: join(dir, 'redis.log') });
  return work(`redis://127.0.0.1:${port}`).finally(stop);
}
