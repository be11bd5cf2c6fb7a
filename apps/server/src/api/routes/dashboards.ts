import {
  type Dashboard,
  didYouMean,
  type FilterValues,
  filtersSchema,
  formatProblem,
  UserError,
} from '@headrace/flow';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import {
  createDashboard,
  deleteDashboard,
  findDashboard,
  saveDashboard,
} from '../../dashboards/files.ts';
import { type DashboardQuery, runDashboardQuery } from '../../dashboards/query.ts';
import { describeDashboard, listDashboards } from '../../dashboards/reads.ts';
import type { Api, ApiContext } from '../context.ts';
import { requestSignal } from '../request-signal.ts';
import { idParams } from '../schemas/common.ts';
import {
  dashboardDetailSchema,
  dashboardSummarySchema,
  type TileRows,
  tileRowsSchema,
} from '../schemas/dashboards.ts';

const TIME_LIMIT_SECONDS = 30;

const valuesSchema = z.record(z.string(), z.union([z.string(), z.array(z.string())]));
const partParams = idParams.extend({ name: z.string() });

export function dashboardRoutes(app: Api, context: ApiContext): void {
  fileRoutes(app, context);
  dataRoutes(app, context);
}

function fileRoutes(app: Api, context: ApiContext): void {
  const { project, lake } = context;
  const response = { 200: dashboardDetailSchema };

  app.get(
    '/dashboards',
    {
      schema: {
        summary: 'List the dashboards',
        response: { 200: z.object({ items: z.array(dashboardSummarySchema) }) },
      },
    },
    async () => ({ items: await listDashboards(context) }),
  );

  app.post(
    '/dashboards',
    {
      schema: {
        summary: 'Create a dashboard',
        body: z.strictObject({ source: z.string() }),
        response: { 201: dashboardDetailSchema },
      },
    },
    async ({ body }, reply) => {
      const file = await createDashboard(project, body.source);
      return reply.code(201).send(await describeDashboard(lake, file));
    },
  );

  app.get(
    '/dashboards/:id',
    { schema: { summary: 'Read a dashboard', params: idParams, response } },
    async ({ params }) => describeDashboard(lake, await findDashboard(project, params.id)),
  );

  app.put(
    '/dashboards/:id',
    {
      schema: {
        summary: "Save a dashboard's file",
        params: idParams,
        body: z.strictObject({ source: z.string(), revision: z.string() }),
        response,
      },
    },
    async ({ params, body }) =>
      describeDashboard(lake, await saveDashboard(project, params.id, body)),
  );

  app.delete(
    '/dashboards/:id',
    { schema: { summary: "Delete a dashboard's file", params: idParams } },
    async ({ params }, reply) => {
      await deleteDashboard(project, params.id);
      return reply.code(204).send();
    },
  );
}

/** Those that a reader needs are GETs that run only the file's own SQL. */
function dataRoutes(app: Api, context: ApiContext): void {
  const { project } = context;
  const response = { 200: tileRowsSchema };
  const run = (query: DashboardQuery, reply: FastifyReply): Promise<TileRows> =>
    runDashboardQuery(context, query, requestSignal(reply, 'the query', TIME_LIMIT_SECONDS));

  async function load(id: string): Promise<Dashboard> {
    const { dashboard, file, problems } = await findDashboard(project, id);
    if (dashboard) return dashboard;
    throw new UserError(problems.map((it) => formatProblem(file, it)).join('\n'));
  }

  app.get(
    '/dashboards/:id/tiles/:name',
    {
      schema: {
        summary: "Read a tile's rows",
        description: 'The query string holds filter values, as the address of the page does.',
        params: partParams,
        querystring: valuesSchema,
        response,
      },
    },
    async ({ params, query }, reply) => {
      const { tiles, filters } = await load(params.id);
      const { sql } = partOf(tiles, 'tile', params.name, 'not_found');
      return run({ sql, filters, values: valuesFor(filters, query) }, reply);
    },
  );

  app.get(
    '/dashboards/:id/filters/:name',
    { schema: { summary: "Read a filter's options from its query", params: partParams, response } },
    async ({ params }, reply) => {
      const { sql } = partOf((await load(params.id)).filters, 'filter', params.name, 'not_found');
      if (!sql) throw new UserError(`filter "${params.name}" has no query`, 'not_found');
      return run({ sql, filters: {}, values: {} }, reply);
    },
  );

  app.post(
    '/dashboard-previews',
    {
      schema: {
        summary: 'Run the SQL of a tile that is not saved yet',
        body: z.strictObject({
          sql: z.string(),
          filters: filtersSchema.default({}),
          values: valuesSchema.default({}),
        }),
        response,
      },
    },
    ({ body }, reply) => run({ ...body, values: valuesFor(body.filters, body.values) }, reply),
  );
}

function partOf<T>(parts: Record<string, T>, kind: string, name: string, code: string): T {
  if (Object.hasOwn(parts, name)) return parts[name] as T;
  throw new UserError(`no ${kind} "${name}".${didYouMean(name, Object.keys(parts))}`, code);
}

/** A misspelt filter is refused, as rows that it did not narrow would look like an answer. */
function valuesFor(
  filters: Dashboard['filters'],
  given: z.infer<typeof valuesSchema>,
): FilterValues {
  for (const name of Object.keys(given)) partOf(filters, 'filter', name, 'invalid');
  return Object.fromEntries(Object.entries(given).map(([name, it]) => [name, [it].flat()]));
}
