import { validateHeaderName, validateHeaderValue } from 'node:http';
import { type FileRef, SettingError } from '@headrace/flow';
import { z } from 'zod';
import { type Scalar, scalarSchema } from '../scalar.ts';
import { type Auth, credentialsOf } from './auth.ts';

export const headersSchema = z.record(z.string(), scalarSchema).meta({
  description: 'Request headers by name. One whose value is empty is left out.',
});

export const urlField = z.string().min(1, 'must not be empty').meta({
  title: 'URL',
  widget: 'url',
  guard: 'url',
  description: "A whole address, or a path below the connection's.",
});

export const bodyField = z
  .union([z.string(), z.record(z.string(), z.unknown()), z.array(z.unknown())])
  .optional()
  .meta({
    description: 'Text is sent as it is. A map or a list is sent as JSON.',
    widget: 'multiline',
  });

export interface HttpRequest {
  method: string;
  url: URL;
  body?: { type: string; text: string } | { type: string; file: FileRef };
  /** Statuses, besides success, that the caller wants to see rather than have thrown. */
  expected?: number[];
  /** Any header that a user sets may be a credential, so all are kept to this one origin. */
  trusted: { origin: string; headers: Record<string, string>; query: Record<string, string> };
}

interface Endpoint {
  url: string;
  headers?: Record<string, Scalar>;
  auth?: Auth;
}

interface RequestSettings extends Endpoint {
  method: string;
  query?: Record<string, Scalar | Scalar[]>;
  body?: unknown;
}

export const onlyReads = (method: string): boolean => method === 'GET' || method === 'HEAD';

/** An address fit for a message. The query is left off, as it may hold a key. */
export const describeUrl = (url: URL): string => url.origin + url.pathname;

/** The host in an address that may still be a template. */
export const hostOf = (url: string): string => url.replace(/^\w+:\/\/([^/@]*@)?|[/?].*/g, '');

/** Lays a node's settings over those of its connection. */
export function buildRequest(settings: RequestSettings, connection?: Endpoint): HttpRequest {
  const url = resolveUrl(settings.url, connection?.url);
  for (const [name, values] of Object.entries(settings.query ?? {})) {
    for (const value of [values].flat()) url.searchParams.append(name, String(value));
  }
  const credentials = credentialsOf(settings.auth ?? connection?.auth ?? authInUrl(url));
  url.username = '';
  url.password = '';
  const headers = mergeHeaders(connection?.headers, credentials.headers, settings.headers);
  return {
    method: settings.method,
    url,
    body: encodeBody(settings.body),
    trusted: { origin: url.origin, headers, query: credentials.query },
  };
}

function resolveUrl(text: string, base: string | undefined): URL {
  const isWhole = /^https?:\/\//i.test(text);
  const url = URL.parse(isWhole || !base ? text : joinUrl(base, text));
  if (!url || !/^https?:$/.test(url.protocol)) {
    const advice = 'Start it with https:// or http://, or set a connection for it to extend.';
    throw new SettingError(['url'], `"url" is not a web address. ${advice}`);
  }
  if (base && url.origin !== new URL(base).origin) {
    const problem = `${url.origin} is not the connection's server, ${new URL(base).origin}.`;
    throw new SettingError(['url'], `${problem} Give only the path, or remove the connection.`);
  }
  return url;
}

function joinUrl(base: string, rest: string): string {
  const { search, href } = new URL(base);
  const start = href.replace(/[?#].*/, '');
  const path = /^(\?|$)/.test(rest) ? start : start.replace(/\/*$/, '/');
  const query = rest.includes('?') ? search.replace('?', '&') : search;
  return path + rest.replace(/^\/+/, '') + query;
}

function authInUrl({ username, password }: URL): Auth | undefined {
  if (!username) return undefined;
  return {
    type: 'basic',
    username: decodeURIComponent(username),
    password: decodeURIComponent(password),
  };
}

function mergeHeaders(...layers: (Record<string, Scalar> | undefined)[]): Record<string, string> {
  const headers = new Map<string, string>();
  for (const [name, value] of layers.flatMap((layer) => Object.entries(layer ?? {}))) {
    const text = String(value).trim();
    try {
      validateHeaderName(name);
      validateHeaderValue(name, text);
    } catch {
      const problem = `header "${name}" holds a line break or another character that HTTP forbids.`;
      throw new SettingError(['headers', name], `${problem} Remove or encode it.`);
    }
    if (text) headers.set(name.toLowerCase(), text);
    else headers.delete(name.toLowerCase());
  }
  return Object.fromEntries(headers);
}

function encodeBody(body: unknown): HttpRequest['body'] {
  if (body === undefined) return undefined;
  return typeof body === 'string'
    ? { type: 'text/plain; charset=utf-8', text: body }
    : { type: 'application/json', text: JSON.stringify(body) };
}
