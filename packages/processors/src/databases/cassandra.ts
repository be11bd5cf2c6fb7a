import { checkServerIdentity, type PeerCertificate } from 'node:tls';
import { messageOf, PermanentError, UserError } from '@headrace/flow';
import type { Client } from 'cassandra-driver';
import type { CassandraConfig } from '../connections/cassandra.ts';
import { splitHosts } from '../connections/fields.ts';
import { networkAdvice, tlsOf } from '../sql-engines/engine.ts';

/** The protocol's codes for a refused login, and from 0x2000 on for a request that is wrong. */
const isPermanent = (code: number): boolean => code === 0x0100 || code >= 0x2000;

/** The driver calls each node by its address, but a certificate may bear one of the given names. */
function checkNode(hosts: string, address: string, shown: PeerCertificate): Error | undefined {
  const names = splitHosts(hosts).map((host) => host.replace(/:\d+$/, ''));
  const isNamed = names.some((name) => !checkServerIdentity(name, shown));
  return isNamed ? undefined : checkServerIdentity(address, shown);
}

export async function withCassandra<T>(
  config: CassandraConfig,
  signal: AbortSignal,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  const { Client, errors, types } = (await import('cassandra-driver')).default;
  const { hosts, dataCenter, user, password = '' } = config;
  const tls = await tlsOf(config);
  signal.throwIfAborted();
  const client = new Client({
    contactPoints: splitHosts(hosts),
    localDataCenter: dataCenter,
    credentials: user ? { username: user, password } : undefined,
    sslOptions: tls && {
      ...tls,
      rejectUnauthorized: true,
      checkServerIdentity: (address, shown) => checkNode(hosts, address, shown),
    },
    queryOptions: { consistency: types.consistencies.localQuorum, isIdempotent: true },
  });
  let isConnected = false;
  const ended = new AbortController();
  // The driver shuts down only once it has connected or given up, so a cancel does not wait for it.
  const cancelled = new Promise<void>((resolve) => {
    const stop = (): void => {
      void client.shutdown().catch(() => {});
      resolve();
    };
    signal.addEventListener('abort', stop, { signal: ended.signal });
  });
  try {
    await Promise.race([client.connect(), cancelled]);
    signal.throwIfAborted();
    isConnected = true;
    return await work(client);
  } catch (caught) {
    signal.throwIfAborted();
    if (!(caught instanceof errors.DriverError)) throw caught;
    const byHost = caught instanceof errors.NoHostAvailableError ? caught.innerErrors : {};
    const [cause = caught] = Object.values(byHost);
    const message = `${hosts}: ${messageOf(cause)}`;
    if (cause instanceof errors.ResponseError) {
      throw new (isPermanent(cause.code) ? PermanentError : UserError)(message);
    }
    if (cause instanceof errors.AuthenticationError) throw new PermanentError(message);
    throw new UserError(`${message}. ${networkAdvice(cause)}`);
  } finally {
    ended.abort();
    if (isConnected || !signal.aborted) await client.shutdown();
  }
}
