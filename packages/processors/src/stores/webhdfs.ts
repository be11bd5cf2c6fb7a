import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { messageOf, PermanentError, UserError } from '@headrace/flow';
import type { HdfsConfig } from '../connections/hdfs.ts';

type Query = Record<string, string | number | boolean>;
type Response = IncomingMessage & { statusCode: number };

/** A local file to send. */
interface Body {
  open(): Readable;
  bytes: number;
}

const NAME_NODE_SILENCE_MILLIS = 60_000;
const DATA_NODE_SILENCE_MILLIS = 600_000;

/** An exception that the server threw. */
export class HdfsError extends UserError {
  constructor(
    readonly exception: string,
    message: string,
  ) {
    super(message, 'hdfs');
  }
}

const WILL_REPEAT =
  /^(AccessControl|Security|Authorization|IllegalArgument|InvalidPath|ParentNotDirectory)Exception$|^InvalidToken$/;

/** The WebHDFS protocol, which HttpFS speaks too. */
export class WebHdfs {
  private readonly nameNodes: URL[];

  constructor(
    private readonly config: HdfsConfig,
    private readonly signal: AbortSignal,
  ) {
    this.nameNodes = config.url.split(',').map((url) => new URL(url.trim()));
  }

  /** An operation that the NameNode answers itself. An empty reply gives an empty object. */
  async call<T>(method: string, path: string, query: Query): Promise<Partial<T>> {
    const reply = await text((await this.askNameNode(method, path, query)).response);
    try {
      return JSON.parse(reply || '{}');
    } catch {
      throw new PermanentError(`${this.nameNodes[0]?.host} does not answer as WebHDFS does`);
    }
  }

  /** An operation whose bytes a DataNode sends or takes. */
  async transfer(
    method: 'GET' | 'PUT',
    path: string,
    query: Query,
    body?: Body,
  ): Promise<Readable> {
    const { response, url } = await this.askNameNode(method, path, query);
    // HttpFS sends a file itself.
    if (response.statusCode !== 307 && !body) return response;
    response.resume();
    const location = URL.parse(String(response.headers.location ?? ''), url.href);
    if (!location || response.statusCode !== 307) {
      throw new PermanentError(
        `${url.host} answered ${response.statusCode}, and named no DataNode`,
      );
    }
    const target = this.mapped(location);
    const reply = await this.send(method, target, DATA_NODE_SILENCE_MILLIS, body).catch((error) => {
      this.signal.throwIfAborted();
      throw new UserError(
        `cannot reach the DataNode ${target.host}, which ${url.host} redirected to: ` +
          `${messageOf(error)}. If it has another address from here, add it to the connection's "hosts"`,
      );
    });
    if (reply.statusCode >= 300) throw await refusal(reply, target, path);
    return reply;
  }

  private mapped(location: URL): URL {
    const { hosts = {} } = this.config;
    const target = new URL(location);
    const name = [location.host, location.hostname].find((it) => Object.hasOwn(hosts, it));
    // Setting a host without a port keeps the port.
    if (name) target.host = hosts[name] ?? name;
    return target;
  }

  /** Tries each NameNode in turn, and keeps the one that answers first in line. */
  private async askNameNode(
    method: string,
    path: string,
    query: Query,
  ): Promise<{ response: Response; url: URL }> {
    const causes: string[] = [];
    for (const [index, nameNode] of [...this.nameNodes].entries()) {
      const url = this.urlOf(nameNode, path, query);
      const response = await this.send(method, url, NAME_NODE_SILENCE_MILLIS).catch((error) => {
        this.signal.throwIfAborted();
        causes.push(`${nameNode.host}: ${messageOf(error)}`);
      });
      if (!response) continue;
      const error = response.statusCode >= 400 ? await refusal(response, url, path) : undefined;
      if (error instanceof HdfsError && error.exception === 'StandbyException') {
        causes.push(`${nameNode.host} is on standby`);
        continue;
      }
      if (error && response.statusCode >= 500) {
        causes.push(error.message);
        continue;
      }
      if (index > 0) this.nameNodes.sort((a, b) => Number(b === nameNode) - Number(a === nameNode));
      if (error) throw error;
      return { response, url };
    }
    throw new UserError(`no active NameNode answered (${causes.join('; ')})`, 'hdfs');
  }

  private urlOf(nameNode: URL, path: string, query: Query): URL {
    const { user, token } = this.config;
    const url = new URL(nameNode);
    // An escaped "=" breaks partition folders on some versions.
    const segments = path.split('/').map((name) => encodeURIComponent(name).replaceAll('%3D', '='));
    url.pathname = `${nameNode.pathname.replace(/(\/webhdfs\/v1)?\/?$/, '')}/webhdfs/v1${segments.join('/')}`;
    const login = token ? { delegation: token } : user ? { 'user.name': user } : {};
    url.search = Object.entries({ ...query, ...login })
      .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
      .join('&');
    return url;
  }

  /** Node's own client, because undici refuses the "100 Continue" that DataNodes send unasked. */
  private send(method: string, url: URL, timeout: number, body?: Body): Promise<Response> {
    const headers = body && {
      'content-type': 'application/octet-stream',
      'content-length': body.bytes,
    };
    const options = { method, headers, timeout, signal: this.signal, agent: false };
    return new Promise((resolve, reject) => {
      const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, options);
      request.on('response', (response) => resolve(response as Response));
      request.on('error', reject);
      request.on('timeout', () => request.destroy(new Error('it stopped answering')));
      if (body) pipeline(body.open(), request, () => {});
      else request.end();
    });
  }
}

async function refusal(response: Response, url: URL, path: string): Promise<UserError> {
  const reply = await text(response);
  let remote: { exception?: string; message?: string } = {};
  try {
    remote = JSON.parse(reply).RemoteException ?? {};
  } catch {
    // A proxy's or a login filter's page.
  }
  const { exception = '', message = `HTTP ${response.statusCode}` } = remote;
  const account = `${url.host} refused ${url.searchParams.get('op')} of ${path}: ${message.split('\n')[0]}`;
  if (response.statusCode === 401) return new PermanentError(`${account}. Check "user" or "token"`);
  return WILL_REPEAT.test(exception)
    ? new PermanentError(account)
    : new HdfsError(exception, account);
}
