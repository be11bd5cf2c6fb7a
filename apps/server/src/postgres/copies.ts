import { createHash } from 'node:crypto';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CopiedRecord } from '@headrace/scheduler';
import { folderSetting, readIfThere } from './ownership.ts';

// Starting Postgres wipes the signs that its folder is a copy. So a note is written first, and
// stays until the record has been set apart from the original's.

const noteFile = (dataDir: string): string => join(dataDir, 'postgres-copied.json');

/** `options` is the text of the `postmaster.opts` that came with the copy. */
export function noteCopy(dataDir: string, options: string, wasInUse: boolean): void {
  // Not random, so that processes which start at once write the same note.
  const hash = createHash('sha256').update(dataDir + folderSetting(dataDir) + options);
  const note: CopiedRecord = {
    installation: hash.digest('hex').slice(0, 32),
    wasInUse: wasInUse || readCopyNote(dataDir)?.wasInUse === true,
  };
  const aside = `${noteFile(dataDir)}.${process.pid}`;
  writeFileSync(aside, JSON.stringify(note), { flush: true });
  renameSync(aside, noteFile(dataDir));
}

export function readCopyNote(dataDir: string): CopiedRecord | undefined {
  const text = readIfThere(noteFile(dataDir));
  return text ? JSON.parse(text) : undefined;
}

export function removeCopyNote(dataDir: string): void {
  rmSync(noteFile(dataDir), { force: true });
}
