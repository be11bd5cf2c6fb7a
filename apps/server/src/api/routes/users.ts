import { UserError } from '@headrace/flow';
import { z } from 'zod';
import { withinLoginLimit } from '../../team/login-limit.ts';
import { isPassword } from '../../team/passwords.ts';
import { addUser, changeUser, deleteUser, listUsers } from '../../team/users.ts';
import type { Api, ApiContext } from '../context.ts';
import { auditPageSchema, roleSchema, userSchema } from '../schemas/team.ts';

const AUDIT_PAGE = 100;
const params = z.object({ name: z.string().regex(/^[^\0]+$/) });

export function userRoutes(app: Api, { engine: { db } }: ApiContext): void {
  app.get(
    '/users',
    {
      schema: {
        summary: 'List the users',
        response: { 200: z.object({ items: z.array(userSchema) }) },
      },
    },
    async () => ({
      items: (await listUsers(db)).map((user) => ({
        ...user,
        createdAt: user.createdAt.toISOString(),
      })),
    }),
  );

  app.post(
    '/users',
    {
      schema: {
        summary: 'Add a user',
        body: z.strictObject({ name: z.string(), role: roleSchema, password: z.string() }),
      },
    },
    async ({ body }, reply) => {
      await addUser(db, body.name, body.role, body.password);
      return reply.code(201).send({ name: body.name, role: body.role });
    },
  );

  app.put(
    '/users/:name',
    {
      schema: {
        summary: "Change a user's role or password",
        params,
        body: z.strictObject({ role: roleSchema.optional(), password: z.string().optional() }),
      },
    },
    async ({ params, body, identity }, reply) => {
      await changeUser(db, params.name, body, identity.credential?.id);
      return reply.code(204).send();
    },
  );

  app.delete(
    '/users/:name',
    { schema: { summary: 'Delete a user', params } },
    async ({ params }, reply) => {
      await deleteUser(db, params.name);
      return reply.code(204).send();
    },
  );

  app.post(
    '/account/password',
    {
      schema: {
        summary: 'Change your own password',
        body: z.strictObject({ current: z.string().max(1000), password: z.string() }),
      },
    },
    async ({ body, identity: { user, credential }, ip }, reply) => {
      if (user === null) throw new UserError('the start-up token has no password');
      const stored = await db
        .selectFrom('users')
        .select('passwordHash')
        .where('name', '=', user)
        .executeTakeFirst();
      const isRight = await withinLoginLimit(db, { name: user, address: ip }, () =>
        isPassword(body.current, stored?.passwordHash),
      );
      if (!isRight) throw new UserError('the current password is wrong');
      await changeUser(db, user, { password: body.password }, credential?.id);
      return reply.code(204).send();
    },
  );

  app.get(
    '/audit',
    {
      schema: {
        summary: 'Read the audit log',
        querystring: z.object({ cursor: z.coerce.number().int().optional() }),
        response: { 200: auditPageSchema },
      },
    },
    async ({ query: { cursor = Number.MAX_SAFE_INTEGER } }) => {
      const rows = await db
        .selectFrom('audit')
        .selectAll()
        .where('number', '<', cursor)
        .orderBy('number', 'desc')
        .limit(AUDIT_PAGE + 1)
        .execute();
      const items = rows.slice(0, AUDIT_PAGE).map((row) => ({ ...row, at: row.at.toISOString() }));
      return { items, next: rows.length > AUDIT_PAGE ? String(items.at(-1)?.number) : null };
    },
  );
}
