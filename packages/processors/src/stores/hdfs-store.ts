import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { PermanentError } from '@headrace/flow';
import type { HdfsConfig } from '../connections/hdfs.ts';
import type { RemoteFile, Store, Upload } from './store.ts';
import { HdfsError, WebHdfs } from './webhdfs.ts';

interface Status {
  pathSuffix: string;
  type: 'FILE' | 'DIRECTORY';
  length: number;
  modificationTime: number;
}

const CLEAN_UP_MILLIS = 5000;

export async function openHdfs(config: HdfsConfig, signal: AbortSignal): Promise<Store> {
  const client = new WebHdfs(config, signal);

  async function entriesOf(path: string): Promise<Status[]> {
    type Listing = { FileStatuses: { FileStatus: Status[] } };
    try {
      const listing = await client.call<Listing>('GET', path, { op: 'LISTSTATUS' });
      return listing.FileStatuses?.FileStatus ?? [];
    } catch (error) {
      if (error instanceof HdfsError && error.exception === 'FileNotFoundException') return [];
      throw error;
    }
  }

  async function list(path: string): Promise<RemoteFile[]> {
    const files: RemoteFile[] = [];
    for (const { pathSuffix, type, length, modificationTime } of await entriesOf(path)) {
      const own = posix.join(path, pathSuffix);
      const file = { path: own, bytes: length, modified: modificationTime };
      files.push(...(type === 'FILE' ? [file] : await list(own)));
    }
    return files;
  }

  /** A refusal is a 200 that says false, and a rename that replaces says nothing. */
  async function rename(from: string, destination: string, replace = false): Promise<boolean> {
    const query = { op: 'RENAME', destination, ...(replace && { renameoptions: 'OVERWRITE' }) };
    return (await client.call<{ boolean: boolean }>('PUT', from, query)).boolean !== false;
  }

  async function remove(path: string, by: WebHdfs = client): Promise<void> {
    await by.call('DELETE', path, { op: 'DELETE' });
  }

  /** HttpFS cannot replace a file, so the old one steps aside, and comes back if that fails. */
  async function swap(hidden: string, path: string): Promise<void> {
    const aside = `${hidden}.old`;
    if ((await rename(path, aside)) && (await rename(hidden, path))) return remove(aside);
    await rename(aside, path);
    throw new HdfsError('RenameFailed', `the server would not rename ${hidden} to ${path}`);
  }

  async function write({ localPath, path, replace, tag, beforePublish }: Upload): Promise<boolean> {
    const [folder, name] = [posix.dirname(path), posix.basename(path)];
    const siblings = await entriesOf(folder);
    const old = siblings.find((it) => it.pathSuffix === name);
    // A rename onto a folder would put the file inside it.
    if (old?.type === 'DIRECTORY')
      throw new PermanentError(`${path} is a folder. End the path with "/"`);
    if (old && !replace) return false;
    // Without a "=", which would make Spark read it despite the "_".
    const prefix = `_headrace-${tag}-`;
    for (const { pathSuffix } of siblings.filter((it) => it.pathSuffix.startsWith(prefix))) {
      await remove(posix.join(folder, pathSuffix));
    }
    const hidden = posix.join(folder, `${prefix}${randomUUID()}.tmp`);
    const body = {
      bytes: (await stat(localPath)).size,
      open: (): Readable => createReadStream(localPath, { highWaterMark: 2 ** 20 }),
    };
    let isPlaced = false;
    try {
      (await client.transfer('PUT', hidden, { op: 'CREATE', overwrite: false }, body)).resume();
      await beforePublish();
      isPlaced = await rename(hidden, path, replace);
      if (!isPlaced && replace) await swap(hidden, path);
      return isPlaced || replace;
    } finally {
      const evenIfCancelled = new WebHdfs(config, AbortSignal.timeout(CLEAN_UP_MILLIS));
      if (!isPlaced) await remove(hidden, evenIfCancelled).catch(() => {});
    }
  }

  return {
    uri: (path) => (config.fileSystem?.replace(/\/$/, '') || 'hdfs://') + path,
    list,
    read: (path, range) => client.transfer('GET', path, { op: 'OPEN', ...range }),
    write,
    remove,
    close: async () => {},
  };
}

export async function checkHdfs(config: HdfsConfig, signal: AbortSignal): Promise<string> {
  const client = new WebHdfs(config, signal);
  // A standby answers the second of these too, but not the first.
  await client.call('GET', '/', { op: 'GETFILESTATUS' });
  const home = await client.call<{ Path: string }>('GET', '/', { op: 'GETHOMEDIRECTORY' });
  return `HDFS answered. The user's home is ${home.Path}`;
}
