import { type FileHandle, open } from 'node:fs/promises';
import type { LogLine, LogPage, LogQuery } from '../api/schemas/tasks.ts';

/** Holds the longest line that a log can have, several times over. */
const CHUNK_BYTES = 512 * 2 ** 10;
const PAGE_LINES = 500;
const PAGE_CHARACTERS = 256_000;
const NEWLINE = 10;
const LEVELS = { warn: '(?:warn|error)', error: 'error' };

/** Whole lines, and the offset of the first. */
interface Chunk {
  start: number;
  bytes: Buffer;
}

/** One page of a log, which may be of any size. A log that does not exist is empty. */
export async function readLog(file: string, query: LogQuery): Promise<LogPage> {
  const handle = await openIfThere(file);
  if (!handle) return { lines: [], start: 0, next: 0, more: false, size: 0 };
  try {
    const { size } = await handle.stat();
    const { before, offset = 0 } = query;
    const page =
      before === undefined
        ? await pageAfter(handle, Math.min(offset, size), size, query)
        : await pageBefore(handle, before === 'end' ? size : Math.min(before, size), size, query);
    return { ...page, size };
  } finally {
    await handle.close();
  }
}

/** A whole log as plain text, a piece at a time. */
export async function* logText(file: string): AsyncGenerator<string> {
  const handle = await openIfThere(file);
  if (!handle) return;
  try {
    for await (const chunk of chunksAfter(handle, 0, (await handle.stat()).size)) {
      yield linesOf(chunk, {})
        .map(({ time, level, message }) => `${time} ${level.padEnd(5)} ${message}\n`)
        .join('');
    }
  } finally {
    await handle.close();
  }
}

function openIfThere(file: string): Promise<FileHandle | undefined> {
  return open(file).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  });
}

type Page = Omit<LogPage, 'size'>;

async function pageAfter(
  handle: FileHandle,
  start: number,
  size: number,
  query: LogQuery,
): Promise<Page> {
  const { lines, add } = collector();
  let next = start;
  for await (const chunk of chunksAfter(handle, start, size)) {
    for (const line of linesOf(chunk, query)) {
      if (!add(line)) return { lines, start, next: line.offset, more: true };
    }
    next = chunk.start + chunk.bytes.length;
  }
  return { lines, start, next, more: false };
}

async function pageBefore(
  handle: FileHandle,
  end: number,
  size: number,
  query: LogQuery,
): Promise<Page> {
  const { lines, add } = collector();
  const more = end < size;
  let next: number | undefined;
  for await (const chunk of chunksBefore(handle, end)) {
    next ??= chunk.start + chunk.bytes.length;
    for (const line of linesOf(chunk, query).reverse()) {
      if (!add(line))
        return { start: lines.at(-1)?.offset ?? 0, lines: lines.reverse(), next, more };
    }
  }
  return { lines: lines.reverse(), start: 0, next: next ?? 0, more };
}

/** `add` refuses a line once the page is full. */
function collector(): { lines: LogLine[]; add(line: LogLine): boolean } {
  const lines: LogLine[] = [];
  let characters = 0;
  const add = (line: LogLine): boolean => {
    if (lines.length >= PAGE_LINES || characters >= PAGE_CHARACTERS) return false;
    characters += line.message.length;
    lines.push(line);
    return true;
  };
  return { lines, add };
}

/** The bytes between two offsets, without a line that is cut off at the end. */
async function readWhole(handle: FileHandle, start: number, end: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(end - start), 0, end - start, start);
  return buffer.subarray(0, buffer.subarray(0, bytesRead).lastIndexOf(NEWLINE) + 1);
}

async function* chunksAfter(handle: FileHandle, from: number, size: number): AsyncGenerator<Chunk> {
  for (let start = from; start < size; ) {
    const bytes = await readWhole(handle, start, Math.min(start + CHUNK_BYTES, size));
    if (bytes.length > 0) yield { start, bytes };
    start += bytes.length || CHUNK_BYTES;
  }
}

async function* chunksBefore(handle: FileHandle, from: number): AsyncGenerator<Chunk> {
  for (let end = from; end > 0; ) {
    const first = Math.max(0, end - CHUNK_BYTES);
    const read = await readWhole(handle, first, end);
    // The line that is cut off at the front belongs to the next chunk.
    const cut = first === 0 ? 0 : read.indexOf(NEWLINE) + 1;
    if (cut < read.length) yield { start: first + cut, bytes: read.subarray(cut) };
    end = first + cut < end ? first + cut : first;
  }
}

/** Parses only the lines that may match, which is what makes searching a big log quick. */
function linesOf({ start, bytes }: Chunk, { search = '', level }: LogQuery): LogLine[] {
  const stored = JSON.stringify(search)
    .slice(1, -1)
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const likely = new RegExp(
    `"level":"${level ? LEVELS[level] : '\\w+'}","message":"[^\\n]*?${stored}`,
    'i',
  );
  const text = bytes.toString();
  if (!likely.test(text)) return [];
  const wanted = search.toLowerCase();
  const lines: LogLine[] = [];
  let at = 0;
  for (const json of text.split('\n')) {
    const line = likely.test(json) ? parseLine(json, start + at) : undefined;
    if (line?.message.toLowerCase().includes(wanted)) lines.push(line);
    at = bytes.indexOf(NEWLINE, at) + 1;
  }
  return lines;
}

function parseLine(json: string, offset: number): LogLine | undefined {
  try {
    return { offset, ...JSON.parse(json) };
  } catch {
    // The offset fell inside a line, or a crash cut one short.
    return undefined;
  }
}
