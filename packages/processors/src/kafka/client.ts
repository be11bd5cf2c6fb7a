import { messageOf, PermanentError, UserError } from '@headrace/flow';
import type * as Library from '@platformatic/kafka';
import { z } from 'zod';
import { splitHosts } from '../connections/fields.ts';
import type { KafkaConfig } from '../connections/kafka.ts';
import { networkAdvice, tlsOf } from '../sql-engines/engine.ts';

export const topicField = z
  .string()
  .regex(/^[\w.-]{1,249}$/, 'may have only letters, digits, ".", "_" and "-"')
  .meta({ description: 'The topic.' });

interface Closable {
  close(): Promise<unknown>;
}

export interface Kafka {
  library: typeof Library;
  options: Library.BaseOptions;
  signal: AbortSignal;
  /** Has a client closed when the work ends. */
  own<Client extends Closable>(client: Client): Client;
}

const REFUSALS = /AUTHENTICATION|AUTHORIZATION|SASL|TOO_LARGE|INVALID_(TOPIC|RECORD)/;

export async function withKafka<T>(
  config: KafkaConfig,
  signal: AbortSignal,
  work: (kafka: Kafka) => Promise<T>,
): Promise<T> {
  const library = await import('@platformatic/kafka');
  const { brokers, mechanism, user, password = '' } = config;
  const tls = await tlsOf(config);
  const options: Library.BaseOptions = {
    clientId: 'headrace',
    bootstrapBrokers: splitHosts(brokers),
    retryDelay: 500,
    ...(tls && { tls, tlsServerName: /[a-z]/i.test(brokers) }),
    ...(user && { sasl: { mechanism, username: user, password } }),
  };
  const clients: Closable[] = [];
  const own = <Client extends Closable>(client: Client): Client => {
    clients.push(client);
    return client;
  };
  signal.throwIfAborted();
  const ended = new AbortController();
  const aborted = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason), { signal: ended.signal });
  });
  try {
    return await Promise.race([work({ library, options, signal, own }), aborted]);
  } catch (error) {
    signal.throwIfAborted();
    throw library.GenericError.isGenericError(error as Error) ? explain(brokers, error) : error;
  } finally {
    ended.abort();
    await Promise.allSettled(clients.map((client) => client.close()));
  }
}

/** The library wraps a cause in one error for each retry and each broker. */
function causesOf(error: unknown): unknown[] {
  const { errors, cause } = error as { errors?: unknown[]; cause?: unknown };
  const inner = errors?.at(-1) ?? cause;
  return inner ? [error, ...causesOf(inner)] : [error];
}

function explain(brokers: string, error: unknown): UserError {
  const causes = causesOf(error) as { code?: string; apiId?: string }[];
  const root = causes.at(-1);
  const message = `${brokers}: ${messageOf(root).replace(/\.$/, '')}`;
  if (causes.some(({ code, apiId }) => REFUSALS.test(`${code} ${apiId}`))) {
    return new PermanentError(message);
  }
  const isNetwork = causes.some(({ code }) => /NETWORK|TIMEOUT/.test(code ?? ''));
  return new UserError(isNetwork ? `${message}. ${networkAdvice(root)}` : message);
}
