import type { Readable } from 'node:stream';

export interface RemoteFile {
  path: string;
  bytes: number;
  /** When it was last written, in milliseconds. */
  modified?: number | undefined;
  /** S3's digest of its content, since that store's times are whole seconds. */
  etag?: string | undefined;
}

export interface Upload {
  localPath: string;
  path: string;
  /** Without it, a file that is there stays. */
  replace: boolean;
  /** The same for each attempt of one task, so that a later one clears up after an earlier. */
  tag: string;
  /** Called when the bytes are across, and may still refuse to let them be seen. */
  beforePublish(): Promise<void>;
}

/** Files on another system: HDFS or S3. Paths are absolute, with `/`. */
export interface Store {
  /** What Spark and SQL engines call a path. */
  uri(path: string): string;
  /** The file at `path`, or all those below it. None if there is nothing. */
  list(path: string): Promise<RemoteFile[]>;
  read(path: string, range?: { offset: number; length: number }): Promise<Readable>;
  /** Readers see the old file or all of the new one. Resolves to whether it was written. */
  write(upload: Upload): Promise<boolean>;
  remove(path: string): Promise<void>;
  close(): Promise<void>;
}

/** Hadoop's readers pass over these, such as `_SUCCESS` and files still being written. */
export function isHidden(relativePath: string): boolean {
  return relativePath.split('/').some((name) => /^(\.|_[^=]*$)/.test(name));
}
