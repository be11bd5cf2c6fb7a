import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { hostname, totalmem } from 'node:os';
import { join } from 'node:path';
import type { DuckDBInstance } from '@duckdb/node-api';
import type { Driver } from './values.ts';

export interface Database {
  driver: Driver;
  instance: DuckDBInstance;
  /** This process's own folder for spills and snapshots, on the same disk as the tables. */
  scratchDir: string;
}

export interface DatabaseLimits {
  /** Such as `2GB`. Past it, DuckDB spills to disk. The default is a quarter of the machine's. */
  memoryLimit?: string | undefined;
  /** The most to spill. The default is nearly all the free disk. */
  spillLimit?: string | undefined;
}

/** Where the driver is, for a child process to load. */
export function duckDbPath(): string {
  return createRequire(import.meta.url).resolve('@duckdb/node-api');
}

export async function openDatabase(
  dataDir: string,
  { memoryLimit, spillLimit }: DatabaseLimits,
): Promise<Database> {
  // `import` would scan each of its many CommonJS files for exports, and take twice as long.
  const driver: Driver = createRequire(import.meta.url)('@duckdb/node-api');
  const scratchDir = await makeScratchDir(join(dataDir, 'tmp'));
  driver.DuckDBTimestampTZValue.timezoneOffsetInMinutes = 0;
  const instance = await driver.DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    memory_limit: memoryLimit ?? defaultMemoryLimit(),
    temp_directory: join(scratchDir, 'spill'),
    ...(spillLimit && { max_temp_directory_size: spillLimit }),
    // The cache goes by path and time, and would only repeat what the kernel's already holds.
    enable_external_file_cache: 'false',
    // Each open file buffers a row group, which for DuckDB's default of 100 comes to gigabytes.
    partitioned_write_max_open_files: '32',
  });
  const connection = await instance.connect();
  await connection.run(`
    set global TimeZone = 'UTC';
    set global Calendar = 'gregorian';
    set global errors_as_json = true;
    set allowed_configs = ['TimeZone'];
    set lock_configuration = true`);
  connection.closeSync();
  return { driver, instance, scratchDir };
}

export async function closeDatabase({ instance, scratchDir }: Database): Promise<void> {
  instance.closeSync();
  await rm(scratchDir, { recursive: true, force: true });
}

/** A quarter, since the server, its workers and Postgres share the machine. */
function defaultMemoryLimit(): string {
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return `${Math.max(512, Math.floor(bytes / 4 / 2 ** 20))}MiB`;
}

/** Also clears away the folders that killed processes of this machine left behind. */
async function makeScratchDir(parent: string): Promise<string> {
  const prefix = `lake-${hostname().replace(/\W/g, '_')}-`;
  await mkdir(parent, { recursive: true });
  for (const name of await readdir(parent)) {
    if (name.startsWith(prefix) && hasEnded(Number.parseInt(name.slice(prefix.length), 10))) {
      await rm(join(parent, name), { recursive: true, force: true });
    }
  }
  return mkdtemp(join(parent, `${prefix}${process.pid}-`));
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
