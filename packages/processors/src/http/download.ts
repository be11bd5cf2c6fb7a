import { createWriteStream } from 'node:fs';
import { extname, join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import { type FileRef, messageOf, PermanentError, UserError } from '@headrace/flow';
import { type JsonPaths, JsonScanner } from './json-scanner.ts';
import { decodedBody, mediaType, type Reply } from './reply.ts';
import { describeUrl } from './request.ts';

const EXTENSIONS: Record<string, string> = {
  'application/json': '.json',
  'application/x-ndjson': '.jsonl',
  'application/xml': '.xml',
  'application/zip': '.zip',
  'text/csv': '.csv',
  'text/html': '.html',
  'text/plain': '.txt',
};

export interface Download {
  reply: Reply;
  file: FileRef;
  checksum: number;
  records: number | undefined;
  cursor: string | undefined;
  hasCursorPath: boolean;
  /** Whether it was stopped at `cutAfter`. */
  isCut: boolean;
}

export interface DownloadOptions {
  dir: string;
  /** Numbers the file, when it is one of several. */
  page?: number;
  /** What to look up. Given these, the body must be JSON whatever it is labelled as. */
  paths?: JsonPaths;
  maxBytes: number;
  /** For a sample: the number of bytes past which the rest is left unread. */
  cutAfter?: number | undefined;
  signal: AbortSignal;
}

/** Streams a reply to disk, and throws unless all of it arrived. */
export async function download(reply: Reply, options: DownloadOptions): Promise<Download> {
  const source = describeUrl(reply.url);
  const contentType = mediaType(reply) || undefined;
  const isJson = options.paths !== undefined || /[/+]json$/.test(contentType ?? '');
  const scanner = isJson ? new JsonScanner(options.paths) : undefined;
  const name = fileName(reply, options.page);
  const file: FileRef = { path: join(options.dir, name), name, bytes: 0, contentType };
  let checksum = 0;
  let isCut = false;

  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of decodedBody(reply)) {
        file.bytes += chunk.length;
        if (file.bytes > options.maxBytes) break;
        scanner?.write(chunk);
        checksum = crc32(chunk, checksum);
        yield chunk;
        isCut = file.bytes > (options.cutAfter ?? Number.POSITIVE_INFINITY);
        if (isCut) break;
      }
    } catch (cause) {
      options.signal.throwIfAborted();
      throw brokenOff(messageOf(cause));
    }
  }

  function brokenOff(why: string): UserError {
    const place = `after ${file.bytes.toLocaleString('en-US')} bytes`;
    return new UserError(`the reply from ${source} broke off ${place}: ${why}. Run it again.`);
  }

  await pipeline(chunks, createWriteStream(file.path, { highWaterMark: 1 << 20 }));
  if (file.bytes > options.maxBytes) {
    throw new PermanentError(`${source} sent more than "limits.megabytes". Raise it to go on.`);
  }
  if (isCut && name.endsWith('.parquet')) {
    throw new PermanentError(
      `${source} is too large to preview, as Parquet cannot be read in part.`,
    );
  }
  const needsBody = reply.method === 'GET' && reply.status === 200;
  if (scanner && !isCut && !scanner.isWhole && (file.bytes > 0 || needsBody)) {
    throw brokenOff('it is not complete JSON');
  }
  const records = reply.status === 204 && options.paths ? 0 : scanner?.records;
  const { cursor, hasCursorPath = false } = scanner ?? {};
  return { reply, file, checksum, records, cursor, hasCursorPath, isCut };
}

/** Named after the address, with an extension by which a reader can tell the format. */
function fileName(reply: Reply, page: number | undefined): string {
  const last = posix.basename(reply.url.pathname).replace(/[^\w.-]+/g, '_');
  const name = last.slice(-100).replace(/^[._]+/, '') || 'reply';
  const whole = extname(name) ? name : name + (EXTENSIONS[mediaType(reply)] ?? '');
  return page === undefined ? whole : whole.replace(/\.|$/, `-${String(page).padStart(4, '0')}$&`);
}
