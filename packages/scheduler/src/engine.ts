import { messageOf, UserError } from '@headrace/flow';
import { postgresBackend, redisBackend } from './dispatch/backends.ts';
import { type Events, openEvents } from './dispatch/events.ts';
import { openQueues, type Queues } from './dispatch/queues.ts';
import { cacheVersions, type Versions } from './flows/versions.ts';
import { type Db, openDatabase } from './record/database.ts';
import { migrate } from './record/migrate.ts';
import { MIGRATIONS } from './record/migrations/index.ts';
import { isOutage } from './record/outage.ts';
import { type CopiedRecord, setApart } from './upkeep/copied.ts';

export interface EngineOptions {
  databaseUrl: string;
  redisUrl?: string | undefined;
  /** The Postgres schema of the record. */
  schema?: string;
  /** How long a silent worker keeps its tasks. */
  leaseMillis?: number | undefined;
  /** Set when the database is a copy of another, opened for the first time. */
  copied?: CopiedRecord | undefined;
  warn(message: string): void;
}

/** One process's handle on the record and the queues. Every function here takes it first. */
export interface Engine {
  db: Db;
  schema: string;
  queues: Queues;
  events: Events;
  versions: Versions;
  leaseMillis: number;
  /** For a failure in the background, which a later pass makes good. */
  report(error: unknown): void;
  close(): Promise<void>;
}

const REPEAT_WARNING_MILLIS = 30_000;

export async function openEngine(options: EngineOptions): Promise<Engine> {
  const { databaseUrl, redisUrl, warn, schema = 'headrace', leaseMillis = 8000 } = options;
  const warned = new Map<string, number>();
  const report = (error: unknown): void => {
    const message = isOutage(error)
      ? `the database or queue is unavailable (${messageOf(error)}). Work resumes when it is back`
      : messageOf(error);
    for (const [old, at] of warned) if (Date.now() - at > REPEAT_WARNING_MILLIS) warned.delete(old);
    if (warned.has(message)) return;
    warned.set(message, Date.now());
    warn(message);
  };

  const db = openDatabase(databaseUrl, schema, leaseMillis);
  try {
    await db.transaction().execute((trx) => migrate(trx, schema, MIGRATIONS));
    const { copied } = options;
    if (copied) await db.transaction().execute((trx) => setApart(trx, copied));
    const backend = redisUrl
      ? await redisBackend(redisUrl, await redisPrefix(db), warn)
      : postgresBackend(databaseUrl, schema);
    const queues = openQueues(backend, leaseMillis, report);
    const events = openEvents(db, databaseUrl, schema);
    const close = async (): Promise<void> => {
      await Promise.all([queues.close(), events.close()]);
      await db.destroy();
    };
    return { db, schema, queues, events, versions: cacheVersions(), leaseMillis, report, close };
  } catch (error) {
    await db.destroy();
    if (error instanceof UserError) throw error;
    throw new UserError(`cannot open the database: ${messageOf(error)}`, 'unavailable', {
      cause: error,
    });
  }
}

/** Keeps apart the queues of installations that share a Redis. */
async function redisPrefix(db: Db): Promise<string> {
  const { id } = await db.selectFrom('installation').select('id').executeTakeFirstOrThrow();
  return `headrace:${id}`;
}
