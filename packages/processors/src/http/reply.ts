import { STATUS_CODES } from 'node:http';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { PermanentError, UserError } from '@headrace/flow';
import type { Dispatcher } from 'undici';
import { describeUrl } from './request.ts';

export interface Reply extends Pick<Dispatcher.ResponseData, 'headers' | 'body'> {
  method: string;
  /** The address that answered, after redirects. */
  url: URL;
  status: number;
}

const DECODERS: Record<string, () => Transform> = {
  gzip: createUnzip,
  'x-gzip': createUnzip,
  deflate: createUnzip,
  br: createBrotliDecompress,
};
const MAX_REASON_BYTES = 16_384;
const MAX_REASON_LENGTH = 500;

/** A header's value, or empty text. */
export function header(reply: Reply, name: string): string {
  return [reply.headers[name] ?? []].flat().join(', ');
}

export function mediaType(reply: Reply): string {
  return header(reply, 'content-type').replace(/;.*/, '').trim().toLowerCase();
}

/** The body without its content encoding. Reading it throws if it breaks off. */
export function decodedBody(reply: Reply): Readable {
  const decoder = DECODERS[header(reply, 'content-encoding').toLowerCase()];
  if (!decoder || reply.method === 'HEAD' || reply.status === 204) return reply.body;
  // An error on either side also destroys the decoder, so its reader sees it.
  return pipeline(reply.body, decoder(), () => {});
}

/** The error for a reply that is not a success, with the server's own reason. */
export async function refusal(reply: Reply, advice = adviceFor(reply.status)): Promise<UserError> {
  const { method, url, status } = reply;
  const reason = await reasonOf(reply);
  const answer = `${status} ${STATUS_CODES[status] ?? ''}`.trim() + (reason ? `: ${reason}` : '');
  const message = `${method} ${describeUrl(url)} answered ${answer.replace(/\.$/, '')}. ${advice}`;
  return new (mayPass(status) ? UserError : PermanentError)(message, 'http');
}

function mayPass(status: number): boolean {
  return status >= 500 || [202, 408, 425, 429].includes(status);
}

function adviceFor(status: number): string {
  if (status === 401) return 'Check the credentials.';
  if (status === 403) return 'Check the credentials, and what they are allowed.';
  return mayPass(status) ? 'Run it again later.' : 'Check the address and the request.';
}

export async function reasonOf(reply: Reply): Promise<string> {
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of decodedBody(reply)) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > MAX_REASON_BYTES) break;
    }
  } catch {
    // The status is the failure to report, with as much of the reason as arrived.
  }
  const text = bytes.toString();
  const reason = mediaType(reply) === 'text/html' ? titleOf(text) : (messageIn(text) ?? text);
  const line = reason.replace(/\s+/g, ' ').trim();
  // Cut between words: half of an echoed secret would not be recognised and masked.
  if (line.length <= MAX_REASON_LENGTH) return line;
  return `${line.slice(0, line.lastIndexOf(' ', MAX_REASON_LENGTH) + 1)}…`;
}

function titleOf(html: string): string {
  return /<title[^>]*>([^<]*)/i.exec(html)?.[1] ?? '';
}

function messageIn(text: string): string | undefined {
  try {
    const { message, reason, detail, traceback, title, error, error_description } =
      JSON.parse(text);
    const isText = (it: unknown): it is string => typeof it === 'string';
    const cause = [message, reason, detail, traceback, error?.message, error_description, error];
    return [title, cause.find(isText)].filter(isText).join(': ') || undefined;
  } catch {
    return undefined;
  }
}
