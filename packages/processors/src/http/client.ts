import { createReadStream } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatMillis, messageOf, PermanentError, UserError } from '@headrace/flow';
import type { Dispatcher } from 'undici';
import type { Log } from '../processor.ts';
import { header, type Reply, refusal } from './reply.ts';
import { describeUrl, type HttpRequest, onlyReads } from './request.ts';

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 10;
/** A server that is busy and does not say for how long is soon left to the node's `retry`. */
const MAX_BLIND_REPEATS = 3;

export interface ClientOptions {
  signal: AbortSignal;
  log: Log;
  /** How long one request may be put off by 202, 429 and 503 replies. */
  maxWaitMillis: number;
}

export interface HttpClient {
  /** Resolves with a successful reply, whose body the caller must read. */
  send(request: HttpRequest): Promise<Reply>;
  close(): Promise<void>;
}

export async function openHttpClient(options: ClientOptions): Promise<HttpClient> {
  // Once bundled, a CommonJS package has only its default export.
  const { Agent } = (await import('undici')).default;
  const agent = new Agent();
  return {
    send: (request) => sendUntilAnswered(agent, request, options),
    close: () => agent.destroy(),
  };
}

async function sendUntilAnswered(
  agent: Dispatcher,
  request: HttpRequest,
  { signal, log, maxWaitMillis }: ClientOptions,
): Promise<Reply> {
  for (let repeats = 0, waited = 0; ; repeats++) {
    const reply = await followRedirects(agent, request, signal);
    const asked = retryAfterMillis(reply);
    if (!asksToRepeat(request.method, reply.status, asked)) {
      if (reply.status >= 300 && !request.expected?.includes(reply.status))
        throw await refusal(reply);
      return reply;
    }
    if (asked === undefined && reply.status !== 202 && repeats >= MAX_BLIND_REPEATS) {
      throw await refusal(reply);
    }
    const wait = Math.max(asked ?? 0, Math.min(250 * 2 ** repeats, 15_000));
    waited += wait;
    if (waited > maxWaitMillis) {
      const limit = `Waiting ${formatMillis(wait)} more would pass "limits.wait"`;
      throw await refusal(reply, `${limit}: raise it, or run again later.`);
    }
    await reply.body.dump();
    log.warn(`${describeUrl(reply.url)} answered ${reply.status}. Waiting ${formatMillis(wait)}.`);
    await sleep(wait, undefined, { signal });
  }
}

/** To a request that changes something, 202 means "done soon" and a bare 503 "perhaps done". */
function asksToRepeat(method: string, status: number, asked: number | undefined): boolean {
  if (status === 202) return onlyReads(method);
  if (status === 503) return onlyReads(method) || asked !== undefined;
  return status === 429;
}

function retryAfterMillis(reply: Reply): number | undefined {
  const text = header(reply, 'retry-after');
  const millis = /^[\d.]+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return Number.isNaN(millis) ? undefined : Math.max(0, millis);
}

async function followRedirects(
  agent: Dispatcher,
  first: HttpRequest,
  signal: AbortSignal,
): Promise<Reply> {
  let request = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const reply = await sendOnce(agent, request, signal);
    const location = header(reply, 'location');
    if (!REDIRECTS.includes(reply.status) || !location) return reply;
    await reply.body.dump();
    const becomesGet =
      reply.status === 303
        ? request.method !== 'HEAD'
        : reply.status < 303 && request.method === 'POST';
    request = { ...request, url: linkFrom(reply, location) };
    if (becomesGet) request = { ...request, method: 'GET', body: undefined };
  }
  throw new PermanentError(
    `${describeUrl(first.url)} redirected more than ${MAX_REDIRECTS} times. Check the address.`,
  );
}

/** Resolves an address that a reply points to. */
export function linkFrom(reply: Reply, link: string): URL {
  const url = URL.parse(link, reply.url.href);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new PermanentError(`${describeUrl(reply.url)} points to something that is not on the web.`);
}

async function sendOnce(
  agent: Dispatcher,
  { method, url, body, trusted }: HttpRequest,
  signal: AbortSignal,
): Promise<Reply> {
  const isTrusted = url.origin === trusted.origin;
  if (body && !isTrusted) {
    throw new PermanentError(
      `${trusted.origin} wants the request's body sent on to ${url.origin}. ` +
        'If that is right, use that address as "url".',
    );
  }
  const target = new URL(url);
  for (const [name, value] of Object.entries(trusted.query)) {
    if (isTrusted) target.searchParams.set(name, value);
    // Servers often copy a request's query, key and all, into their links.
    else if (target.searchParams.has(name, value)) target.searchParams.delete(name, value);
  }
  try {
    const reply = await agent.request({
      origin: target.origin,
      path: target.pathname + target.search,
      method,
      headers: {
        'user-agent': 'Headrace',
        'accept-encoding': 'gzip',
        ...(body && { 'content-type': body.type }),
        ...(body && 'file' in body && { 'content-length': String(body.file.bytes) }),
        ...(isTrusted && trusted.headers),
      },
      body: body && ('file' in body ? createReadStream(body.file.path) : body.text),
      signal,
    });
    return { method, url, status: reply.statusCode, headers: reply.headers, body: reply.body };
  } catch (cause) {
    signal.throwIfAborted();
    const problem = `${method} ${describeUrl(url)} got no reply: ${messageOf(cause).trim()}.`;
    throw new UserError(`${problem} Check the address and the network.`, 'http', { cause });
  }
}
