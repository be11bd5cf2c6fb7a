import { UserError } from '@headrace/flow';
import { serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { createSession, matches, SESSION_SECONDS } from '../../team/credentials.ts';
import { withinLoginLimit } from '../../team/login-limit.ts';
import { isPassword } from '../../team/passwords.ts';
import { cookieName, identityOf } from '../auth.ts';
import { publicUrl, requireOwnPage } from '../browser-guards.ts';
import type { Api, ApiContext } from '../context.ts';
import type { LoginOptions } from '../schemas/team.ts';

const withToken = z.object({ token: z.string().max(1000) });
const withPassword = z.object({
  name: z.string().regex(/^[^\0]{0,100}$/),
  password: z.string().max(1000),
});
const loginSchema = z.union([withToken, withPassword]);

/** These are outside `/api`, where everything needs a login. */
export function loginRoutes(app: Api, context: ApiContext): void {
  const { db } = context.engine;
  const guarded = {
    bodyLimit: 10_000,
    onRequest: async (request: FastifyRequest) => requireOwnPage(request),
  };

  function setCookie({ protocol, host }: FastifyRequest, reply: FastifyReply, value: string): void {
    const known = publicUrl();
    const secure = protocol === 'https' || (known?.protocol === 'https:' && known.host === host);
    const flags = { path: '/', httpOnly: true, sameSite: 'lax', secure } as const;
    reply.header(
      'set-cookie',
      serialize(cookieName(context), value, { ...flags, maxAge: value ? SESSION_SECONDS : 0 }),
    );
  }

  async function logIn(
    given: z.infer<typeof loginSchema>,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<boolean> {
    const user = 'token' in given ? null : given.name.trim().toLowerCase();
    const attempt = { name: user ?? '(owner)', address: request.ip };
    const stored = await db
      .selectFrom('users')
      .select('passwordHash')
      .where('name', '=', user)
      .executeTakeFirst();
    const isRight = await withinLoginLimit(db, attempt, async () =>
      'token' in given
        ? matches(given.token, context.token)
        : isPassword(given.password, stored?.passwordHash),
    );
    // A name that is no user's may be a password typed in the wrong field.
    const actor = user === null || stored ? attempt.name : '(unknown)';
    const outcome = isRight ? 'done' : 'refused';
    await db
      .insertInto('audit')
      .values({ actor, address: request.ip, action: 'Log in', target: '', outcome })
      .execute();
    if (isRight) setCookie(request, reply, await createSession(db, user, context.token));
    return isRight;
  }

  app.get('/auth/options', { schema: { hide: true } }, async (): Promise<LoginOptions> => {
    const anyone = await db.selectFrom('users').select('name').limit(1).executeTakeFirst();
    return { passwords: anyone !== undefined, demo: context.demo };
  });

  app.get(
    '/auth/link',
    { ...guarded, schema: { hide: true, querystring: withToken } },
    async (request, reply) => {
      await logIn(request.query, request, reply);
      return reply.redirect('/');
    },
  );

  app.post(
    '/auth/login',
    { ...guarded, schema: { hide: true, body: loginSchema } },
    async (request, reply) => {
      if (await logIn(request.body, request, reply)) return reply.code(204).send();
      const isToken = 'token' in request.body;
      throw new UserError(
        isToken ? 'That is not the token of this server.' : 'The name or the password is wrong.',
        'unauthorized',
      );
    },
  );

  app.post('/auth/logout', { ...guarded, schema: { hide: true } }, async (request, reply) => {
    const { credential } = (await identityOf(context, request)) ?? {};
    if (credential?.kind === 'session')
      await db.deleteFrom('credentials').where('id', '=', credential.id).execute();
    setCookie(request, reply, '');
    return reply.code(204).send();
  });
}
