import { durationSchema, toMillis, UserError } from '@headrace/flow';
import { type Lake, openLake } from '@headrace/lake';
import { type Engine, openEngine } from '@headrace/scheduler';
import { readCopyNote, removeCopyNote } from './postgres/copies.ts';
import { useEmbeddedPostgres } from './postgres/embedded.ts';
import { type Project, prepareDataDir, readConfig } from './project/project.ts';
import { Secrets } from './secrets/secrets.ts';

/** What every process that runs or serves flows has open. */
export interface Runtime {
  project: Project;
  engine: Engine;
  lake: Lake;
  secrets: Secrets;
  close(): Promise<void>;
}

export async function openRuntime(
  project: Project,
  warn: (message: string) => void,
): Promise<Runtime> {
  const { DATABASE_URL, REDIS_URL, HEADRACE_MEMORY_LIMIT } = process.env;
  const leaseMillis = durationFromEnv('HEADRACE_LEASE');
  readConfig(project);
  prepareDataDir(project.dataDir);
  const lake = await openLake(project.dataDir, {
    memoryLimit: HEADRACE_MEMORY_LIMIT || undefined,
    retention() {
      const { tables, tableGigabytes } = readConfig(project).retention;
      return { millis: toMillis(tables), bytes: tableGigabytes * 1e9 };
    },
  });
  const postgres = DATABASE_URL
    ? { url: DATABASE_URL, close: async () => {} }
    : await useEmbeddedPostgres(project.dataDir, warn);
  try {
    const copied = DATABASE_URL ? undefined : readCopyNote(project.dataDir);
    const engine = await openEngine({
      databaseUrl: postgres.url,
      redisUrl: REDIS_URL,
      leaseMillis,
      copied,
      warn,
    });
    if (copied) removeCopyNote(project.dataDir);
    if (copied?.wasInUse) {
      warn(
        `${project.dataDir} was copied while it was in use, so its unfinished runs are cancelled ` +
          'here, and its tables may lack rows that were written during the copy. For a copy that ' +
          'is sure to be whole, use "headrace backup" and "headrace restore"',
      );
    }
    const close = async (): Promise<void> => {
      await Promise.allSettled([lake.close(), engine.close()]);
      await postgres.close();
    };
    return { project, engine, lake, secrets: new Secrets(engine.db, project.dataDir), close };
  } catch (error) {
    await Promise.all([lake.close(), postgres.close()]);
    throw error;
  }
}

export function durationFromEnv(name: string): number | undefined {
  const text = process.env[name];
  if (!text) return undefined;
  const { error } = durationSchema.safeParse(text);
  if (error) throw new UserError(`${name}: ${error.issues[0]?.message}`, 'usage');
  return toMillis(text);
}
