import { open, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { FileRef } from '@headrace/flow';
import { quoteText, type Session, writeRows } from '@headrace/lake';
import type { Sampling } from '../processor.ts';
import { wholeCsvRows, wholeJsonRecords } from './whole-records.ts';

const MOST_FILES = 20;

/** The first of `files` that fit a sample. One that is too large gives a copy of how it starts. */
export async function fileHeads(
  session: Session,
  files: FileRef[],
  sample: Sampling,
  dir: string,
): Promise<FileRef[]> {
  const [first] = files;
  if (first && first.bytes > sample.bytes) {
    sample.partial = true;
    return [await headOf(session, first, sample, join(dir, 'head'))];
  }
  let bytes = 0;
  const fitting = files.slice(0, MOST_FILES).filter((file) => {
    bytes += file.bytes;
    return bytes <= sample.bytes;
  });
  if (fitting.length < files.length) sample.partial = true;
  return fitting;
}

async function headOf(
  session: Session,
  file: FileRef,
  sample: Sampling,
  path: string,
): Promise<FileRef> {
  const handle = await open(file.path);
  const { buffer, bytesRead } = await handle
    .read(Buffer.alloc(sample.bytes))
    .finally(() => handle.close());
  // One character for each byte, so that no character is broken whatever the encoding.
  const text = buffer.toString('latin1', 0, bytesRead);
  if (text.startsWith('PAR1\x15')) {
    const scan = `read_parquet(${quoteText(file.path)}, hive_partitioning = false)`;
    const { files } = await writeRows(session, `from ${scan} limit ${sample.rows}`, path);
    return { ...file, ...files[0], name: file.name };
  }
  const head = /^(\xef\xbb\xbf)?\s*[[{]/.test(text) ? wholeJsonRecords(text) : wholeCsvRows(text);
  if (head === undefined) return file;
  await writeFile(path, head, 'latin1');
  return { ...file, path, bytes: head.length };
}
