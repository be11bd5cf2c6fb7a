import { UserError } from '@headrace/flow';
import { z } from 'zod';
import type { Api, ApiContext } from '../context.ts';
import { rowsSchema } from '../schemas/common.ts';

const TIME_LIMIT_SECONDS = 60;

export function queryRoutes(app: Api, { lake }: ApiContext): void {
  app.post(
    '/query',
    {
      schema: {
        summary: 'Run one read-only statement over the tables',
        body: z.strictObject({
          sql: z.string(),
          limit: z.int().min(0).max(100_000).default(10_000),
        }),
        response: { 200: rowsSchema },
      },
    },
    async ({ body: { sql, limit } }, reply) => {
      const stop = new AbortController();
      const overdue = new UserError(`the query took more than ${TIME_LIMIT_SECONDS} seconds`);
      const timer = setTimeout(() => stop.abort(overdue), TIME_LIMIT_SECONDS * 1000);
      reply.raw.once('close', () => stop.abort(new UserError('the client went away')));
      return lake.query(sql, { limit, signal: stop.signal }).finally(() => clearTimeout(timer));
    },
  );
}
