import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { UserError } from '@headrace/flow';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Styles are inline because the charts, the canvas and the code editor make theirs as they go. */
const CONTENT_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

/** The server's address as its users see it, if a proxy or a name stands between. */
export const publicUrl = (): URL | null => URL.parse(process.env.HEADRACE_URL ?? '');

export async function addSecurityHeaders(_: FastifyRequest, reply: FastifyReply): Promise<void> {
  reply.headers({
    'content-security-policy': CONTENT_POLICY,
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
  });
}

/** For whatever a cookie authorises. A bearer token needs none of this, as no browser adds one. */
export function requireOwnPage({ headers, method }: FastifyRequest): void {
  const known = publicUrl();
  // Another site can point a name of its own at this address, and then count as the same origin.
  const name = URL.parse(`http://${headers.host}`)?.hostname ?? '';
  const isOurs =
    isIP(name.replace(/^\[|\]$/g, '')) > 0 ||
    ['localhost', hostname().toLowerCase(), known?.hostname].includes(name);
  if (!isOurs) {
    throw new UserError(
      `this server is not known as "${name}". Set HEADRACE_URL to its address`,
      'forbidden',
    );
  }
  if (method === 'GET' || method === 'HEAD') return;
  // Another port of this host counts as the same site, so the cookie's SameSite is not enough.
  const { origin, 'sec-fetch-site': site = 'same-origin' } = headers;
  const isSameOrigin =
    origin === undefined || origin === known?.origin || URL.parse(origin)?.host === headers.host;
  if (!isSameOrigin || (site !== 'same-origin' && site !== 'none')) {
    throw new UserError(
      'this request came from another site. Behind a proxy, set HEADRACE_URL',
      'forbidden',
    );
  }
}
