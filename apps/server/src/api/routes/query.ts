import { z } from 'zod';
import type { Api, ApiContext } from '../context.ts';
import { requestSignal } from '../request-signal.ts';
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
    ({ body: { sql, limit } }, reply) =>
      lake.query(sql, { limit, signal: requestSignal(reply, 'the query', TIME_LIMIT_SECONDS) }),
  );
}
