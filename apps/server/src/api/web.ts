import fastifyStatic from '@fastify/static';
import { UserError } from '@headrace/flow';
import { WEB_DIR } from '../installation.ts';
import type { Api } from './context.ts';

/** Serves the built web app, whose own router answers every address that is not a file. */
export async function webRoutes(app: Api): Promise<void> {
  await app.register(fastifyStatic, {
    root: WEB_DIR,
    cacheControl: false,
    preCompressed: true,
    setHeaders(response, path) {
      const hashed = /[\\/]assets[\\/][^\\/]+$/.test(path);
      response.setHeader('cache-control', hashed ? 'max-age=31536000, immutable' : 'no-cache');
      response.setHeader('vary', 'accept-encoding');
    },
  });
  app.setNotFoundHandler((request, reply) => {
    const [path = ''] = request.url.split('?');
    const isPage = request.method === 'GET' && !/^\/(api|assets|auth|hooks)(\/|$)/.test(path);
    if (isPage) return reply.sendFile('index.html');
    throw new UserError(`no route ${request.method} ${path}. See /api/openapi.json`, 'not_found');
  });
}
