import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, PermanentError, UserError } from '@headrace/flow';
import type { TrinoConfig } from '../connections/trino.ts';
import { credentialsOf } from '../http/auth.ts';
import { header, type Reply, refusal } from '../http/reply.ts';
import {
  CLEAN_UP_MILLIS,
  networkAdvice,
  readCa,
  type SessionZone,
  type SqlEngine,
  type SqlResult,
} from './engine.ts';
import { parsePage, type TrinoPage, toCell, toColumn } from './trino-page.ts';
import { TrinoSession } from './trino-session.ts';

/** Trino itself gives up on a client that has been silent for five minutes. */
const MAX_WAIT_MILLIS = 120_000;

export async function openTrino(
  config: TrinoConfig,
  signal: AbortSignal,
  zone?: SessionZone,
): Promise<SqlEngine> {
  const { Agent } = (await import('undici')).default;
  const agent = new Agent({ connect: { ca: await readCa(config.ca) } });
  const start = new URL(`${config.url.replace(/\/+$/, '')}/v1/statement`);
  const session = new TrinoSession(config, zone?.name ?? 'UTC');
  /** Where the running statement goes on, which is also where it is cancelled. */
  let next: URL | undefined;

  async function send(method: string, url: URL, until: AbortSignal, body?: string): Promise<Reply> {
    const headers = { ...session.headers(), ...credentialsOf(config.auth).headers };
    const path = url.pathname + url.search;
    // A coordinator behind a proxy may link to its own name. Credentials go only where they belong.
    const request = { origin: start.origin, path, method, headers, body, signal: until };
    const reply = await agent.request(request);
    return { method, url, status: reply.statusCode, headers: reply.headers, body: reply.body };
  }

  async function answer(url: URL, body?: string): Promise<string> {
    for (let waited = 0; ; ) {
      const reply = await send(body === undefined ? 'GET' : 'POST', url, signal, body);
      if (reply.status === 200) {
        session.update(reply.headers);
        return reply.body.text();
      }
      const asked = reply.status === 429 ? Number(header(reply, 'retry-after')) * 1000 : 0;
      const wait = asked || Math.min(50 + waited / 2, 2000);
      waited += wait;
      const isBusy = [429, 502, 503, 504].includes(reply.status);
      if (!isBusy || waited > MAX_WAIT_MILLIS) throw await refusal(reply);
      await reply.body.dump();
      await sleep(wait, undefined, { signal });
    }
  }

  async function fetchPage(url: URL, body?: string): Promise<TrinoPage> {
    const text = await answer(url, body).catch((cause) => {
      signal.throwIfAborted();
      if (cause instanceof UserError) throw cause;
      throw new UserError(`${start.host}: ${messageOf(cause)}. ${networkAdvice(cause)}`);
    });
    const page = parsePage(text);
    if (!page) throw new PermanentError(`${start.host} does not answer as Trino. Check "url".`);
    next = page.nextUri ? new URL(page.nextUri, start) : undefined;
    if (!page.error) return page;
    const Failure = page.error.errorType === 'USER_ERROR' ? PermanentError : UserError;
    throw new Failure(`${start.host}: ${page.error.message}`);
  }

  async function execute(statement: string): Promise<SqlResult> {
    let page = await fetchPage(start, statement);
    while (!page.columns && next) page = await fetchPage(next);
    const columns = (page.columns ?? []).map(toColumn);
    async function* batches(): SqlResult['batches'] {
      for (;;) {
        const rows = page.data ?? [];
        if (rows.length > 0) yield rows.map((row) => row.map((it, i) => toCell(it, columns[i])));
        // Whatever state a page reports, only the lack of a link shows that no error is to come.
        if (!next) return;
        page = await fetchPage(next);
      }
    }
    return { columns, batches: batches() };
  }

  async function close(): Promise<void> {
    if (next) await send('DELETE', next, AbortSignal.timeout(CLEAN_UP_MILLIS)).catch(() => {});
    await agent.destroy();
  }

  return { dialect: 'trino', execute, close };
}
