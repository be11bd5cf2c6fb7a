import {
  backfillProgress,
  cancelBackfill,
  getBackfill,
  planBackfill,
  resumeBackfill,
  startBackfill,
} from '@headrace/scheduler';
import { z } from 'zod';
import type { Api, ApiContext } from '../context.ts';
import { iso } from '../present.ts';
import { idParams } from '../schemas/common.ts';
import {
  type Backfill,
  backfillPlanSchema,
  backfillRangeSchema,
  backfillSchema,
  newBackfillSchema,
} from '../schemas/operations.ts';

const MOST_LISTED = 20;

export function backfillRoutes(app: Api, { engine, workspace }: ApiContext): void {
  async function present(id: string): Promise<Backfill> {
    const { flow, dates, status, note, parallel, createdAt, finishedAt } = await getBackfill(
      engine,
      id,
    );
    const range = { from: dates[0] ?? null, to: dates.at(-1) ?? null, total: dates.length };
    const times = { createdAt: createdAt.toISOString(), finishedAt: iso(finishedAt) };
    const counts = await backfillProgress(engine.db, id);
    return { id, flow, status, note, parallel, counts, ...range, ...times };
  }
  const one = { params: idParams, response: { 200: backfillSchema } };

  app.post(
    '/flows/:id/backfills/plan',
    {
      schema: {
        summary: 'List the periods that a backfill would run',
        params: idParams,
        body: backfillRangeSchema,
        response: { 200: backfillPlanSchema },
      },
    },
    async ({ params, body }) => {
      await workspace.refreshFlow(params.id);
      return { items: await planBackfill(engine, params.id, body) };
    },
  );

  app.post(
    '/flows/:id/backfills',
    {
      schema: {
        summary: 'Start a backfill',
        params: idParams,
        body: newBackfillSchema,
        response: { 201: backfillSchema },
      },
    },
    async ({ params, body, identity }, reply) => {
      await workspace.refreshFlow(params.id);
      const id = await startBackfill(engine, params.id, {
        ...body,
        trusted: identity.role === 'admin',
      });
      return reply.code(201).send(await present(id));
    },
  );

  app.get(
    '/backfills',
    {
      schema: {
        summary: 'List the newest backfills',
        querystring: z.object({ flow: z.string().optional() }),
        response: { 200: z.object({ items: z.array(backfillSchema) }) },
      },
    },
    async ({ query: { flow } }) => {
      const all = engine.db
        .selectFrom('backfills')
        .select('id')
        .orderBy('createdAt', 'desc')
        .limit(MOST_LISTED);
      const ids = await (flow === undefined ? all : all.where('flow', '=', flow)).execute();
      return { items: await Promise.all(ids.map(({ id }) => present(id))) };
    },
  );

  app.get('/backfills/:id', { schema: { summary: 'Get a backfill', ...one } }, ({ params }) =>
    present(params.id),
  );

  app.post(
    '/backfills/:id/cancel',
    { schema: { summary: 'Cancel a backfill and its runs', ...one } },
    async ({ params }) => {
      await cancelBackfill(engine, params.id);
      return present(params.id);
    },
  );

  app.post(
    '/backfills/:id/resume',
    { schema: { summary: 'Go on with the periods that are not done', ...one } },
    async ({ params }) => {
      await resumeBackfill(engine, params.id);
      return present(params.id);
    },
  );
}
