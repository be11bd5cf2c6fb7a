import { join } from 'node:path';
import { PermanentError } from '@headrace/flow';
import { folderOf, listWrites } from '../commit/pending.ts';
import { readIfThere } from '../disk.ts';
import { type FileId, MANIFEST_FILE, type TableShape, tableDir } from './layout.ts';
import type { LoadMark } from './loads.ts';

export const FORMAT_VERSION = 2;

/**
 * Rows that one write put in one partition. They keep their id, and stay next to each other,
 * through merges and changes of type. Taking any of them out makes the rest a new segment. So a
 * version of a table is a set of segments, whichever files hold them now.
 */
export interface Segment {
  id: string;
  rows: number;
  load?: LoadMark;
}

export interface DataFile extends FileId {
  rows: number;
  bytes: number;
  /** In the order of the rows. A long list is kept in a file of its own instead. */
  segments?: Segment[];
}

/** What `_table.json` has in every format. */
export interface Definition extends TableShape {
  version: number;
  /** Differs after every write. */
  commit: string;
  updatedAt: string;
}

/** The contents of `_table.json`. Its size goes by the table's files, not by its past writes. */
export interface Manifest extends Definition {
  /** Set while there is no table, but only its history. */
  dropped?: true;
  /** The numbers of the current version and of the oldest that is kept. Before the first is 0. */
  newest: number;
  oldest: number;
  historyBytes: number;
  files: DataFile[];
}

export function isManifest(definition: Definition): definition is Manifest {
  return definition.version === FORMAT_VERSION;
}

/** `_table.json` as of the last commit, even one that a crash left half moved. */
export function readCommitted(lakeDir: string, table: string): Definition | undefined {
  const dir = tableDir(lakeDir, table);
  for (const write of listWrites(lakeDir, 'committed')) {
    const pending = readVersioned<Manifest>(
      join(folderOf(write, 'committed'), table, MANIFEST_FILE),
    );
    if (pending) return pending;
  }
  return readVersioned(join(dir, MANIFEST_FILE));
}

/** Reads one of the lake's own JSON files, if it is there. */
export function readVersioned<T extends { version: number }>(path: string): T | undefined {
  const text = readIfThere(path)?.toString();
  if (text === undefined) return undefined;
  let contents: T;
  try {
    contents = JSON.parse(text);
  } catch {
    throw new PermanentError(`${path} is not valid JSON. Put back a copy from a backup.`);
  }
  if (contents.version !== 1 && contents.version !== FORMAT_VERSION) {
    throw new PermanentError(`${path} has format version ${contents.version}. Upgrade Headrace.`);
  }
  return contents;
}
