import { basename } from 'node:path';
import fastifySwagger from '@fastify/swagger';
import { UserError, validate } from '@headrace/flow';
import Fastify, { type FastifyBaseLogger } from 'fastify';
import { jsonSchemaTransform, type ZodTypeProvider } from 'fastify-type-provider-zod';
import type { z } from 'zod';
import { version } from '../installation.ts';
import { roleFor } from './access.ts';
import { auditChanges, requireLogin } from './auth.ts';
import { addSecurityHeaders, publicUrl } from './browser-guards.ts';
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
import { loginRoutes } from './routes/login.ts';
import { metricRoutes } from './routes/metrics.ts';
import { outputRoutes } from './routes/outputs.ts';
import { queryRoutes } from './routes/query.ts';
import { runRoutes } from './routes/runs.ts';
import { scheduleRoutes } from './routes/schedules.ts';
import { secretRoutes } from './routes/secrets.ts';
import { tableHistoryRoutes } from './routes/table-history.ts';
import { tableRoutes } from './routes/tables.ts';
import { taskRoutes } from './routes/tasks.ts';
import { tokenRoutes } from './routes/tokens.ts';
import { uploadRoutes } from './routes/uploads.ts';
import { userRoutes } from './routes/users.ts';
import { workerRoutes } from './routes/workers.ts';
import { errorSchema, sessionSchema } from './schemas/common.ts';
import { webRoutes } from './web.ts';

const ROUTES = [
  flowRoutes,
  flowFileRoutes,
  uploadRoutes,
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
  tableHistoryRoutes,
  dashboardRoutes,
  draftRoutes,
  catalogRoutes,
  connectionRoutes,
  secretRoutes,
  userRoutes,
  tokenRoutes,
  eventRoutes,
];
const MAX_BODY_BYTES = 8 * 2 ** 20;

export async function createApp(context: ApiContext, logger: FastifyBaseLogger): Promise<Api> {
  const app = Fastify({
    loggerInstance: logger,
    bodyLimit: MAX_BODY_BYTES,
    // An upload's path is one param.
    routerOptions: { maxParamLength: 1000 },
    // Only the nearest proxy is believed about a client's address and protocol.
    trustProxy: (_, hop) => publicUrl() !== null && hop === 0,
    forceCloseConnections: true,
    frameworkErrors: replyWithError,
  }).withTypeProvider<ZodTypeProvider>();
  app.setErrorHandler(replyWithError);
  app.addHook('onRequest', addSecurityHeaders);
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
  api.addHook('onSend', auditChanges(context));
  api.addHook('onRoute', ({ schema, method, url }) => {
    if (!schema || method === 'HEAD') return;
    const response = { ...(schema.response as object), default: errorSchema };
    Object.assign(schema, { response, 'x-role': roleFor(String(method), url) });
  });
  api.get(
    '/session',
    { schema: { summary: 'Describe this server', response: { 200: sessionSchema } } },
    ({ identity: { user, role } }) => {
      const { demo, project } = context;
      return {
        project: demo ? 'Demo' : basename(project.dir),
        version: version(),
        demo,
        user,
        role,
      };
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
    } catch {
      // The parser's own message would quote the body, which may be a secret.
      throw new UserError('the body is not valid JSON');
    }
  });
}
