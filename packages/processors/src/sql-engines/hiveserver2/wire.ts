import { once } from 'node:events';
import { connect, isIP } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { PermanentError } from '@headrace/flow';
import { credentialsOf } from '../../http/auth.ts';
import { refusal } from '../../http/reply.ts';

export interface Endpoint {
  host: string;
  port: number;
  transport: 'nosasl' | 'plain' | 'http';
  httpPath: string;
  user: string;
  password: string;
  tls: boolean;
  ca: string | undefined;
}

/**
 * Carries Thrift messages. hive-driver's own transports skip certificate checks over HTTPS, and
 * leave calls waiting for ever when a socket closes.
 */
export interface Wire {
  /** `decode` gives undefined while the reply is not whole. */
  exchange<T>(request: Buffer, decode: (reply: Buffer) => T | undefined): Promise<T>;
  /** Fails the call that is under way, if any. */
  close(): void;
}

const SASL = { start: 1, ok: 2, bad: 3, complete: 5 };
/** A server that does not expect SASL takes its first bytes for a length, and waits for more. */
const HANDSHAKE_MILLIS = 15_000;

export function openWire(endpoint: Endpoint, signal: AbortSignal): Promise<Wire> {
  return endpoint.transport === 'http' ? openHttp(endpoint, signal) : openSocket(endpoint, signal);
}

function framed(bytes: Buffer): Buffer {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(bytes.length);
  return Buffer.concat([length, bytes]);
}

async function openSocket(endpoint: Endpoint, signal: AbortSignal): Promise<Wire> {
  const { host, port, tls, ca, user, password } = endpoint;
  signal.throwIfAborted();
  const servername = isIP(host) ? undefined : host;
  const socket = tls ? connectTls({ host, port, ca, servername }) : connect({ host, port });
  socket.setNoDelay().setKeepAlive(true, 30_000);
  const stop = (): void => void socket.destroy(new Error('the call was stopped'));
  signal.addEventListener('abort', stop);
  // Whoever reads next hears of an error.
  socket.on('error', () => {}).on('close', () => signal.removeEventListener('abort', stop));
  const chunks: AsyncIterator<Buffer> = socket[Symbol.asyncIterator]();
  let unread: Buffer = Buffer.alloc(0);

  async function nextChunk(): Promise<Buffer> {
    const { done, value } = await chunks.next();
    if (done) throw new Error('the server closed the connection');
    return value;
  }

  async function take(length: number): Promise<Buffer> {
    const parts = [unread];
    for (let size = unread.length; size < length; size += parts.at(-1)?.length ?? 0) {
      parts.push(await nextChunk());
    }
    const all = Buffer.concat(parts);
    unread = all.subarray(length);
    return all.subarray(0, length);
  }

  const takeFrame = async (): Promise<Buffer> => take((await take(4)).readUInt32BE());

  async function logIn(): Promise<void> {
    const step = (status: number, text: string): Buffer =>
      Buffer.concat([Buffer.of(status), framed(Buffer.from(text))]);
    socket.write(step(SASL.start, 'PLAIN'));
    socket.write(step(SASL.ok, `\0${user}\0${password}`));
    const [status = 0] = await take(1);
    if (status === 0 || status > SASL.complete) throw new Error('the reply is not SASL');
    const reason = String(await takeFrame());
    if (status === SASL.complete) return;
    const advice = 'Check "user" and "password". Kerberos is not supported.';
    throw new PermanentError(`${host}:${port} refused the login of ${user}: ${reason}. ${advice}`);
  }

  const giveUp = (): void => void socket.destroy(new Error('no reply to the greeting'));
  const timer = setTimeout(giveUp, HANDSHAKE_MILLIS);
  try {
    await once(socket, tls ? 'secureConnect' : 'connect');
    if (endpoint.transport === 'plain') await logIn();
  } catch (error) {
    socket.destroy();
    throw error;
  } finally {
    clearTimeout(timer);
  }

  return {
    async exchange(request, decode) {
      const isFramed = endpoint.transport === 'plain';
      socket.write(isFramed ? framed(request) : request);
      for (const parts: Buffer[] = []; ; ) {
        const part = await (isFramed ? takeFrame() : nextChunk());
        parts.push(part);
        if (parts[0]?.[0] !== 0x80) throw new Error('the reply is not Thrift');
        // Nothing gives a message's length, but each ends in a zero: that spares most attempts.
        const reply = part.at(-1) === 0 ? decode(Buffer.concat(parts)) : undefined;
        if (reply !== undefined) return reply;
      }
    },
    close: stop,
  };
}

async function openHttp(endpoint: Endpoint, signal: AbortSignal): Promise<Wire> {
  const { host, port, tls, ca, user, password, httpPath } = endpoint;
  const { Agent } = (await import('undici')).default;
  const agent = new Agent({ connect: { ca }, headersTimeout: 0 });
  const origin = `${tls ? 'https' : 'http'}://${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  const url = new URL(`/${httpPath.replace(/^\/+/, '')}`, origin);
  const login = credentialsOf({ type: 'basic', username: user, password }).headers;
  // They spare the server an LDAP look-up for each call, and keep a balancer on one server.
  const cookies = new Map<string, string>();

  return {
    async exchange(body, decode) {
      const headers = {
        ...login,
        'content-type': 'application/x-thrift',
        'x-xsrf-header': 'true',
        ...(cookies.size > 0 && { cookie: [...cookies.values()].join('; ') }),
      };
      const method = 'POST';
      const path = url.pathname;
      const reply = await agent.request({ origin, path, method, headers, body, signal });
      if (reply.statusCode !== 200) {
        throw await refusal({ ...reply, method, url, status: reply.statusCode });
      }
      for (const cookie of [reply.headers['set-cookie'] ?? []].flat()) {
        cookies.set(cookie.replace(/=.*/, ''), cookie.replace(/;.*/, ''));
      }
      const bytes = Buffer.from(await reply.body.arrayBuffer());
      const decoded = bytes[0] === 0x80 ? decode(bytes) : undefined;
      if (decoded === undefined) throw new Error('the reply is not Thrift');
      return decoded;
    },
    close: () => void agent.destroy().catch(() => {}),
  };
}
