import { includesRole, UserError } from '@headrace/flow';
import { parse } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { describeIdentity, type Identity, identify, matches, OWNER } from '../team/credentials.ts';
import { isAudited, roleFor } from './access.ts';
import { requireOwnPage } from './browser-guards.ts';
import type { ApiContext } from './context.ts';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on every route that needs a login. */
    identity: Identity;
  }
}

/** Browsers share cookies between a host's ports, so each installation's has its own name. */
export const cookieName = ({ installation }: ApiContext): string =>
  `headrace_${installation.slice(0, 8)}`;

export const bearerOf = ({ headers }: FastifyRequest): string | undefined =>
  /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];

export async function identityOf(
  context: ApiContext,
  request: FastifyRequest,
): Promise<Identity | undefined> {
  const { engine, token } = context;
  const bearer = bearerOf(request);
  if (bearer !== undefined) {
    return matches(bearer, token) ? OWNER : identify(engine.db, 'token', bearer, token);
  }
  const cookie = parse(request.headers.cookie ?? '')[cookieName(context)];
  if (cookie === undefined) return undefined;
  requireOwnPage(request);
  return identify(engine.db, 'session', cookie, token);
}

/** Runs before a body is read, so that a stranger cannot make the server parse anything. */
export function requireLogin(context: ApiContext): (request: FastifyRequest) => Promise<void> {
  return async (request) => {
    const identity = await identityOf(context, request);
    if (!identity) {
      const how = 'Open the link that Headrace printed, or send "Authorization: Bearer <token>"';
      throw new UserError(`not logged in. ${how}`, 'unauthorized');
    }
    request.identity = identity;
    const needed = roleFor(request.method, request.routeOptions.url ?? '');
    if (!includesRole(identity.role, needed)) {
      throw new UserError(
        `this needs the role ${needed}, and yours is ${identity.role}`,
        'forbidden',
      );
    }
  };
}

/** Records who changed what, or tried to. Bodies are left out, since they may hold secrets. */
export function auditChanges({
  engine,
}: ApiContext): (request: FastifyRequest, reply: FastifyReply) => Promise<void> {
  return async (request, { statusCode }) => {
    const { url = '', schema } = request.routeOptions;
    if (!request.identity || !isAudited(request.method, url)) return;
    const { name } = (request.body ?? {}) as { name?: unknown };
    const entry = {
      actor: describeIdentity(request.identity),
      address: request.ip,
      action: schema?.summary?.split('.')[0] ?? request.method,
      target: [request.url.split('?')[0], typeof name === 'string' && JSON.stringify(name)]
        .filter(Boolean)
        .join(' ')
        .slice(0, 300),
      outcome: statusCode < 400 ? 'done' : statusCode < 500 ? 'refused' : 'failed',
    } as const;
    await engine.db.insertInto('audit').values(entry).execute().catch(engine.report);
  };
}
