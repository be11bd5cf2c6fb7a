import { z } from 'zod';
import { assertUploadFits, saveUpload } from '../../project/upload.ts';
import type { Api, ApiContext } from '../context.ts';

export function uploadRoutes(app: Api, { project }: ApiContext): void {
  // In a scope of its own, where the body is left as a stream and not parsed as JSON.
  app.register(async (scope: Api) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, done) => done(null));
    scope.put(
      '/files/:path',
      {
        schema: {
          summary: 'Upload a data file into the project',
          description: 'The body is the file. In the path, write each slash as %2F.',
          params: z.object({ path: z.string().min(1) }),
          querystring: z.object({ replace: z.enum(['true', 'false']).optional() }),
          response: { 201: z.object({ path: z.string(), bytes: z.int() }) },
        },
      },
      async ({ params: { path }, query, headers, raw }, reply) => {
        assertUploadFits(Number(headers['content-length'] ?? 0));
        const body = raw.iterator({ destroyOnReturn: false });
        const bytes = await saveUpload(project, { path, replace: query.replace === 'true' }, body);
        return reply.code(201).send({ path, bytes });
      },
    );
  });
}
