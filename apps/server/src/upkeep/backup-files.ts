import { createHash } from 'node:crypto';
import { createReadStream, type Dirent } from 'node:fs';
import { lstat, readdir, readlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { flushAll } from '@headrace/lake';

export interface ListedFile {
  /** From the backup's folder, with `/` on every system. */
  path: string;
  bytes: number;
  sha256: string;
}

/** All that is under `dir`, by path. Links are not followed. */
async function* walk(dir: string, prefix = ''): AsyncIterable<[string, Dirent]> {
  for (const entry of await readdir(join(dir, prefix), { withFileTypes: true })) {
    yield [prefix + entry.name, entry];
    if (entry.isDirectory()) yield* walk(dir, `${prefix}${entry.name}/`);
  }
}

async function pathsOfFiles(dir: string): Promise<string[]> {
  const paths: string[] = [];
  for await (const [path, entry] of walk(dir)) if (!entry.isDirectory()) paths.push(path);
  return paths.sort();
}

/** A link is measured by the path that it holds, since its target is not part of the backup. */
async function measure(dir: string, path: string): Promise<ListedFile> {
  const place = join(dir, path);
  const isLink = (await lstat(place)).isSymbolicLink();
  const chunks = isLink ? [await readlink(place, 'buffer')] : createReadStream(place);
  const hash = createHash('sha256');
  let bytes = 0;
  for await (const chunk of chunks) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { path, bytes, sha256: hash.digest('hex') };
}

export async function listFiles(dir: string): Promise<ListedFile[]> {
  const files: ListedFile[] = [];
  for (const path of await pathsOfFiles(dir)) files.push(await measure(dir, path));
  return files;
}

/** A sentence for each way in which the folder differs from the list that `manifest` holds. */
export async function differences(
  dir: string,
  listed: ListedFile[],
  manifest: string,
): Promise<string[]> {
  const unseen = new Set(await pathsOfFiles(dir));
  unseen.delete(manifest);
  const found: string[] = [];
  for (const { path, bytes, sha256 } of listed) {
    const now = unseen.delete(path) ? await measure(dir, path) : undefined;
    if (!now) found.push(`${path} is missing`);
    else if (now.bytes < bytes) {
      const [has, had] = [now.bytes, bytes].map((it) => it.toLocaleString('en-US'));
      found.push(`${path} is cut short, at ${has} of ${had} bytes`);
    } else if (now.sha256 !== sha256) found.push(`${path} has changed`);
  }
  return [...found, ...[...unseen].map((path) => `${path} is not listed in ${manifest}`)];
}

/** Flushes a folder and all that is in it. A link is flushed with the folder that holds it. */
export async function flushTree(dir: string): Promise<void> {
  const paths = [dir];
  for await (const [path, entry] of walk(dir)) {
    if (!entry.isSymbolicLink()) paths.push(join(dir, path));
  }
  await flushAll(paths);
}

/** Flushes a folder's list of names, and the folders above it, which may be new too. */
export async function flushUpwards(dir: string): Promise<void> {
  await flushAll([dir]);
  for (let below = dir; dirname(below) !== below; below = dirname(below)) {
    // A folder that may not be opened or flushed is not one that Headrace has just made.
    await flushAll([dirname(below)]).catch((error: NodeJS.ErrnoException) => {
      if (!['EACCES', 'EPERM', 'EINVAL', 'EROFS'].includes(error.code ?? '')) throw error;
    });
  }
}
