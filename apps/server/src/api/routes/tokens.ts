import { includesRole, UserError } from '@headrace/flow';
import { z } from 'zod';
import { createToken } from '../../team/credentials.ts';
import type { Api, ApiContext } from '../context.ts';
import { iso } from '../present.ts';
import { idParams } from '../schemas/common.ts';
import { roleSchema, tokenSchema } from '../schemas/team.ts';

const newTokenSchema = z.strictObject({
  name: z.string().regex(/^\P{Cc}{1,100}$/u, 'must be one line of up to 100 characters'),
  role: roleSchema.optional().describe('Yours by default, and never more.'),
  days: z.int().min(1).max(3650).optional().describe('By default it does not expire.'),
});

export function tokenRoutes(app: Api, { engine: { db } }: ApiContext): void {
  app.get(
    '/tokens',
    {
      schema: {
        summary: 'List API tokens',
        response: { 200: z.object({ items: z.array(tokenSchema) }) },
      },
    },
    async ({ identity }) => {
      const all = db
        .selectFrom('credentials')
        .selectAll()
        .where('kind', '=', 'token')
        .orderBy('createdAt');
      const tokens = await (identity.role === 'admin'
        ? all
        : all.where('owner', '=', identity.user)
      ).execute();
      const items = tokens.map(({ id, name, owner, role, createdAt, usedAt, expiresAt }) => {
        const times = {
          createdAt: createdAt.toISOString(),
          usedAt: iso(usedAt),
          expiresAt: iso(expiresAt),
        };
        return { id, name, owner, role, ...times };
      });
      return { items };
    },
  );

  app.post(
    '/tokens',
    {
      schema: {
        summary: 'Create an API token. Its value is given this once',
        body: newTokenSchema,
        response: { 201: z.object({ id: z.string(), token: z.string() }) },
      },
    },
    async ({ identity, body: { name, role = identity.role, days } }, reply) => {
      if (!includesRole(identity.role, role))
        throw new UserError(`your role is only ${identity.role}`, 'forbidden');
      // Or one that leaked could outlive its own revocation.
      if (identity.credential?.kind === 'token')
        throw new UserError('a token cannot create another. Log in to do that', 'forbidden');
      const expiresAt = days === undefined ? null : new Date(Date.now() + days * 86_400_000);
      return reply
        .code(201)
        .send(await createToken(db, { owner: identity.user, name, role, expiresAt }));
    },
  );

  app.delete(
    '/tokens/:id',
    { schema: { summary: 'Revoke an API token', params: idParams } },
    async ({ identity, params }, reply) => {
      const token = db
        .deleteFrom('credentials')
        .where('kind', '=', 'token')
        .where('id', '=', params.id);
      const deleted = await (identity.role === 'admin'
        ? token
        : token.where('owner', '=', identity.user)
      ).executeTakeFirst();
      if (deleted.numDeletedRows === 0n)
        throw new UserError(`no token "${params.id}"`, 'not_found');
      return reply.code(204).send();
    },
  );
}
