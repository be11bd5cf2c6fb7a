import { z } from 'zod';
import type { Api, ApiContext } from '../context.ts';
import { iso } from '../present.ts';
import { secretSummarySchema } from '../schemas/team.ts';

const params = z.object({ name: z.string() });

export function secretRoutes(app: Api, { secrets, workspace }: ApiContext): void {
  app.get(
    '/secrets',
    {
      schema: {
        summary: "List the secrets' names",
        response: { 200: z.object({ items: z.array(secretSummarySchema) }) },
      },
    },
    async () => ({
      items: (await secrets.list()).map((it) => ({ ...it, updatedAt: iso(it.updatedAt) })),
    }),
  );

  app.put(
    '/secrets/:name',
    { schema: { summary: 'Set a secret', params, body: z.strictObject({ value: z.string() }) } },
    async ({ params, body }, reply) => {
      await secrets.set(params.name, body.value);
      await workspace.reconsider();
      return reply.code(204).send();
    },
  );

  app.delete(
    '/secrets/:name',
    { schema: { summary: 'Delete a secret', params } },
    async ({ params }, reply) => {
      await secrets.remove(params.name);
      await workspace.reconsider();
      return reply.code(204).send();
    },
  );
}
