import { copyFileSync, linkSync, readdirSync, readFileSync } from 'node:fs';
import { open, rename } from 'node:fs/promises';

export function isMissing(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');
}

function ignoreMissing(error: unknown): undefined {
  if (!isMissing(error)) throw error;
}

export function listFolder(dir: string): string[] {
  try {
    return readdirSync(dir).sort();
  } catch (error) {
    return ignoreMissing(error) ?? [];
  }
}

export function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    return ignoreMissing(error);
  }
}

/** A missing source or folder means that another process got there first. */
export async function move(from: string, to: string): Promise<void> {
  await rename(from, to).catch(ignoreMissing);
}

/** Gives false if there is no `source`. */
export function link(source: string, target: string): boolean {
  // Some file systems have no hard links, and Linux refuses them to another user's files.
  for (const attempt of [linkSync, copyFileSync]) {
    try {
      attempt(source, target);
      return true;
    } catch (error) {
      if (isMissing(error)) break;
      if (attempt === copyFileSync) throw error;
    }
  }
  return false;
}

/** Syncs files and folders to disk, a few at a time to stay under the limit on open files. */
export async function flushAll(paths: string[]): Promise<void> {
  for (let start = 0; start < paths.length; start += 32) {
    await Promise.all(paths.slice(start, start + 32).map(flush));
  }
}

async function flush(path: string): Promise<void> {
  const handle = await open(path, 'r').catch(ignoreMissing);
  try {
    await handle?.sync();
  } finally {
    await handle?.close();
  }
}
