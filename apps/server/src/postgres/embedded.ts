import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, UserError } from '@headrace/flow';
import pg from 'pg';
import { entryPath } from '../installation.ts';
import { Cluster } from './cluster.ts';

// No process owns the embedded Postgres. Each that uses it holds this lock in shared mode, any of
// them restarts it if it dies, and the last to leave stops it.
const USERS_LOCK = 7_246_001;

export interface EmbeddedPostgres {
  url: string;
  close(): Promise<void>;
}

export async function useEmbeddedPostgres(
  dataDir: string,
  warn: (message: string) => void,
): Promise<EmbeddedPostgres> {
  const cluster = new Cluster(dataDir);
  const dismissJanitor = startJanitor(dataDir);
  let closed = false;
  let seat = await takeSeat(cluster);
  const { url } = seat;
  let returning: Promise<void> | undefined;

  async function comeBack(): Promise<void> {
    while (!closed) {
      try {
        // On the same port, which is where this process's pools will look for it.
        seat = await takeSeat(cluster, Number(new URL(url).port));
        if (seat.url !== url) warn('Postgres has moved to another port. Restart this process');
        return watch();
      } catch (error) {
        warn(messageOf(error));
        await sleep(2000);
      }
    }
  }
  function watch(): void {
    seat.client.once('end', () => {
      returning = comeBack();
    });
  }
  watch();

  return {
    url,
    async close() {
      closed = true;
      await returning;
      await seat.client.query('select pg_advisory_unlock_all()').catch(() => {});
      await seat.client.end();
      await stopIfUnused(dataDir);
      dismissJanitor();
    },
  };
}

async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: url });
  client.on('error', () => {});
  await client.connect();
  return client;
}

async function takeSeat(
  cluster: Cluster,
  port?: number,
): Promise<{ url: string; client: pg.Client }> {
  for (let tries = 1; ; tries++) {
    const url = cluster.url(await cluster.ensureRunning(port));
    try {
      const client = await connect(url);
      await client.query('select pg_advisory_lock_shared($1)', [USERS_LOCK]);
      return { url, client };
    } catch (error) {
      // Its last user may be stopping it at this very moment.
      if (tries === 100) throw new UserError(`cannot reach Postgres: ${messageOf(error)}`);
      await sleep(100);
    }
  }
}

export async function stopIfUnused(dataDir: string): Promise<void> {
  const cluster = new Cluster(dataDir);
  const postmaster = cluster.running();
  const client = postmaster && (await connect(cluster.url(postmaster)).catch(() => undefined));
  if (!client) return;
  const last = await client
    .query('select pg_try_advisory_lock($1) as last', [USERS_LOCK])
    .then(({ rows }) => rows[0].last)
    .catch(() => false);
  if (last) await cluster.stop();
  await client.end();
}

/** A shell that waits for this process to die, even by SIGKILL, and then leaves in its name. */
function startJanitor(dataDir: string): () => void {
  const command = [process.execPath, entryPath('leave-postgres'), dataDir];
  const shell = spawn('/bin/sh', ['-c', 'read -r _; exec "$@"', 'janitor', ...command], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  shell.on('error', () => {});
  return () => void shell.kill('SIGKILL');
}
