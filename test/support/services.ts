import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { useEmbeddedPostgres } from '../../apps/server/src/postgres/embedded.ts';
import { startRedis } from './redis.ts';

/** One real Postgres for a whole suite. Each test takes a schema or a database of its own in it. */
export default async function startServices({ provide, config }) {
  const dir = mkdtempSync(join(tmpdir(), 'headrace-postgres-'));
  const postgres = await useEmbeddedPostgres(dir, console.warn);
  // No test of a crash uses this server, and flushing makes each new database slow.
  const client = new pg.Client(postgres.url);
  await client.connect();
  await client.query('alter system set fsync = off');
  await client.query('select pg_reload_conf()').finally(() => client.end());
  provide('databaseUrl', postgres.url);
  const redis = config.mode === 'redis' ? await startRedis() : undefined;
  provide('redisUrl', redis?.url);
  return async () => {
    await redis?.stop();
    await postgres.close();
    rmSync(dir, { recursive: true, force: true });
  };
}
