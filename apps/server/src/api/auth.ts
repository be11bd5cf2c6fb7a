import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { UserError } from '@headrace/flow';
import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Api, ApiContext } from './context.ts';

const COOKIE_SECONDS = 30 * 24 * 3600;

export function matches(given: string | undefined, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return given !== undefined && timingSafeEqual(digest(given), digest(expected));
}

/** Browsers share cookies between a host's ports, so each installation's has its own name. */
function cookieOf({ token }: ApiContext): { name: string; value: string } {
  const derive = (use: string): string => createHmac('sha256', token).update(use).digest('hex');
  return { name: `headrace_${derive('name').slice(0, 8)}`, value: derive('session') };
}

/** Another port of this host counts as the same site, so the cookie's SameSite is not enough. */
function isFromOwnPage({ headers }: FastifyRequest): boolean {
  const site = headers['sec-fetch-site'];
  if (site) return site === 'same-origin' || site === 'none';
  return !headers.origin || URL.parse(headers.origin)?.host === headers.host;
}

export function requireLogin(context: ApiContext): (request: FastifyRequest) => Promise<void> {
  const cookie = cookieOf(context);
  return async (request) => {
    const { authorization = '', cookie: cookies = '' } = request.headers;
    if (matches(/^Bearer +(.+)$/i.exec(authorization)?.[1], context.token)) return;
    if (!matches(parse(cookies)[cookie.name], cookie.value)) {
      const how = 'Open the link that Headrace printed, or send "Authorization: Bearer <token>"';
      throw new UserError(`not logged in. ${how}`, 'unauthorized');
    }
    if (request.method !== 'GET' && !isFromOwnPage(request)) {
      throw new UserError('this request came from another site', 'forbidden');
    }
  };
}

/** These are outside `/api`, where everything needs a login. */
export function loginRoutes(app: Api, context: ApiContext): void {
  const { name, value } = cookieOf(context);
  const setCookie = (reply: FastifyReply, content: string, maxAge: number): FastifyReply =>
    reply.header(
      'set-cookie',
      serialize(name, content, { path: '/', httpOnly: true, sameSite: 'lax', maxAge }),
    );
  const withToken = z.object({ token: z.string() });

  app.get('/auth/link', { schema: { hide: true, querystring: withToken } }, (request, reply) => {
    if (matches(request.query.token, context.token)) setCookie(reply, value, COOKIE_SECONDS);
    return reply.redirect('/');
  });

  app.post('/auth/login', { schema: { hide: true, body: withToken } }, (request, reply) => {
    if (!matches(request.body.token, context.token)) {
      throw new UserError('That is not the token of this server.', 'unauthorized');
    }
    return setCookie(reply, value, COOKIE_SECONDS).code(204).send();
  });

  app.post('/auth/logout', { schema: { hide: true } }, (_, reply) =>
    setCookie(reply, '', 0).code(204).send(),
  );
}
