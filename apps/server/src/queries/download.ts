import { readdirSync, statSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { join } from 'node:path';
import { type RowsData, UserError } from '@headrace/flow';
import { exportRows, type Lake, type Session } from '@headrace/lake';
import { MAX_DOWNLOAD_BYTES } from './limits.ts';

export const DOWNLOAD_FORMATS = ['csv', 'parquet'] as const;
export type DownloadFormat = (typeof DOWNLOAD_FORMATS)[number];

/** `rows` is one Parquet file. Gives the path of the file to send. */
export async function writeDownload(
  session: Session,
  rows: RowsData,
  format: DownloadFormat,
  folder: string,
): Promise<string> {
  if (format === 'parquet' && rows.files[0]) return rows.files[0].path;
  const path = join(folder, `result.${format}`);
  await exportRows(session, rows, path, { format, escapeFormulas: true });
  return path;
}

/** Opens the file that `write` makes in a scratch folder. It stops a file from filling the disk. */
export function stageDownload(
  lake: Lake,
  signal: AbortSignal,
  write: (folder: string, signal: AbortSignal) => Promise<string>,
): Promise<FileHandle> {
  return lake.withSession(signal, async (session) => {
    const folder = session.makeFolder();
    const full = new AbortController();
    const sizeOf = (name: string): number =>
      statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0;
    const watch = setInterval(() => {
      if (!readdirSync(folder).some((name) => sizeOf(name) > MAX_DOWNLOAD_BYTES)) return;
      const limit = `${MAX_DOWNLOAD_BYTES / 1e9} GB`;
      full.abort(new UserError(`the result is over ${limit}. Export it with PutFile`, 'too_large'));
    }, 500);
    try {
      // The session removes its folder, but an open file stays readable until it is closed.
      return await open(await write(folder, AbortSignal.any([session.signal, full.signal])));
    } finally {
      clearInterval(watch);
    }
  });
}
