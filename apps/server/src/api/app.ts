import { basename } from 'node:path';
import fastifySwagger from '@fastify/swagger';
import { UserError, validate } from '@headrace/flow';
import Fastify, { type FastifyBaseLogger } from 'fastify';
import { jsonSchemaTransform, type ZodTypeProvider } from 'fastify-type-provider-zod';
import type { z } from 'zod';
import { version } from '../installation.ts';
import { loginRoutes, requireLogin } from './auth.ts';
import type { Api, ApiContext } from './context.ts';
import { replyWithError } from './errors.ts';
import { backfillRoutes } from './routes/backfills.ts';
import { catalogRoutes } from './routes/catalog.ts';
import { connectionQueryRoutes } from './routes/connection-query.ts';
import { connectionRoutes } from './routes/connections.ts';
import { dashboardRoutes } from './routes/dashboards.ts';
import { draftRoutes } from './routes/drafts.ts';
import { eventRoutes } from './routes/events.ts';
import { flowFileRoutes } from './routes/flow-files.ts';
import { flowRoutes } from './routes/flows.ts';
import { historyRoutes } from './routes/history.ts';
import { hookRoutes } from './routes/hooks.ts';
import { metricRoutes } from './routes/metrics.ts';
import { outputRoutes } from './routes/outputs.ts';
import { queryRoutes } from './routes/query.ts';
import { runRoutes } from './routes/runs.ts';
import { scheduleRoutes } from './routes/schedules.ts';
import { tableRoutes } from './routes/tables.ts';
import { taskRoutes } from './routes/tasks.ts';
import { workerRoutes } from './routes/workers.ts';
import { errorSchema, sessionSchema } from './schemas/common.ts';
import { webRoutes } from './web.ts';

const ROUTES = [
  flowRoutes,
  flowFileRoutes,
  scheduleRoutes,
  backfillRoutes,
  workerRoutes,
  runRoutes,
  historyRoutes,
  taskRoutes,
  outputRoutes,
  queryRoutes,
  connectionQueryRoutes,
  tableRoutes,
  dashboardRoutes,
  draftRoutes,
  catalogRoutes,
  connectionRoutes,
  eventRoutes,
];
const MAX_BODY_BYTES = 8 * 2 ** 20;

export async function createApp(context: ApiContext, logger: FastifyBaseLogger): Promise<Api> {
  const app = Fastify({
    loggerInstance: logger,
    bodyLimit: MAX_BODY_BYTES,
    forceCloseConnections: true,
    frameworkErrors: replyWithError,
  }).withTypeProvider<ZodTypeProvider>();
  app.setErrorHandler(replyWithError);
  useZodAndJson(app);
  await app.register(fastifySwagger, {
    transform: jsonSchemaTransform,
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Headrace', version: version() },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
  });

  app.get('/healthz', { schema: { summary: 'Whether it is ready', security: [] } }, async () => {
    await context.engine.db.selectFrom('installation').select('id').execute();
    return { status: 'ok' };
  });
  app.get('/api/openapi.json', { schema: { hide: true } }, () => app.swagger());
  loginRoutes(app, context);
  hookRoutes(app, context);
  metricRoutes(app, context);
  await app.register(async (api: Api) => apiRoutes(api, context), { prefix: '/api' });
  await webRoutes(app);
  return app;
}

function apiRoutes(api: Api, context: ApiContext): void {
  api.addHook('onRequest', requireLogin(context));
  api.addHook('onRoute', ({ schema }) => {
    if (schema) schema.response = { ...(schema.response as object), default: errorSchema };
  });
  api.get(
    '/session',
    { schema: { summary: 'Describe this server', response: { 200: sessionSchema } } },
    () => {
      const { demo, project } = context;
      return { project: demo ? 'Demo' : basename(project.dir), version: version(), demo };
    },
  );
  for (const routes of ROUTES) routes(api, context);
}

function useZodAndJson(app: Api): void {
  app.setValidatorCompiler<z.ZodType>(({ schema, httpPart }) => (data) => {
    const { value, findings } = validate(schema, data);
    if (findings.length === 0) return { value };
    return { error: new UserError(`${httpPart}: ${findings.map((it) => it.message).join('; ')}`) };
  });
  // Replies are checked against their schemas by the compiler, at no cost for each request.
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  // Whatever its stated type, as `curl -d` sends it, and an empty body is no body.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'string' }, async (_: unknown, body: string) => {
    try {
      return body.trim() === '' ? undefined : JSON.parse(body);
    } catch (error) {
      throw new UserError(`the body is not JSON: ${(error as Error).message}`);
    }
  });
}
