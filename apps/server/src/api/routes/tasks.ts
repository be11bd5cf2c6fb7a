import { Readable } from 'node:stream';
import { attemptSettings, getRun, getTask, listAttempts } from '@headrace/scheduler';
import { z } from 'zod';
import { logText, readLog } from '../../execute/read-log.ts';
import { type AttemptId, attemptLogFile } from '../../execute/work-area.ts';
import type { Api, ApiContext } from '../context.ts';
import { sendDownload } from '../download.ts';
import { iso } from '../present.ts';
import { idParams } from '../schemas/common.ts';
import {
  attemptQuerySchema,
  attemptSchema,
  logPageSchema,
  logQuerySchema,
  resolvedSettingsSchema,
  taskParams,
} from '../schemas/tasks.ts';

export function taskRoutes(app: Api, { engine, project }: ApiContext): void {
  async function findAttempt(
    params: z.infer<typeof taskParams>,
    { attempt }: z.infer<typeof attemptQuerySchema>,
  ): Promise<AttemptId> {
    const { run, node, attempts } = await getTask(engine.db, params.id, params.node);
    return { run, node, attempt: attempt ?? attempts };
  }

  app.get(
    '/runs/:id/attempts',
    {
      schema: {
        summary: "List the attempts of a run's tasks",
        params: idParams,
        response: { 200: z.object({ items: z.array(attemptSchema) }) },
      },
    },
    async ({ params }) => {
      const attempts = await listAttempts(engine.db, params.id);
      // Tells a run that has not started from one that does not exist.
      if (attempts.length === 0) await getRun(engine, params.id);
      const items = attempts.map((it) => {
        return { ...it, startedAt: it.startedAt.toISOString(), finishedAt: iso(it.finishedAt) };
      });
      return { items };
    },
  );

  app.get(
    '/runs/:id/tasks/:node/result',
    { schema: { summary: 'Get the facts that a task left for later nodes', params: taskParams } },
    async ({ params }) => (await getTask(engine.db, params.id, params.node)).result ?? {},
  );

  app.get(
    '/runs/:id/tasks/:node/settings',
    {
      schema: {
        summary: 'Get the settings that an attempt ran with',
        params: taskParams,
        querystring: attemptQuerySchema,
        response: { 200: resolvedSettingsSchema },
      },
    },
    async ({ params, query }) => ({
      settings: await attemptSettings(engine.db, await findAttempt(params, query)),
    }),
  );

  app.get(
    '/runs/:id/tasks/:node/log',
    {
      schema: {
        summary: "Read or search a page of a task's log",
        params: taskParams,
        querystring: logQuerySchema,
        response: { 200: logPageSchema },
      },
    },
    async ({ params, query }) =>
      readLog(attemptLogFile(project.dataDir, await findAttempt(params, query)), query),
  );

  app.get(
    '/runs/:id/tasks/:node/log/download',
    {
      schema: {
        summary: "Download a task's log as text",
        params: taskParams,
        querystring: attemptQuerySchema,
      },
    },
    async ({ params, query }, reply) => {
      const id = await findAttempt(params, query);
      const text = Readable.from(logText(attemptLogFile(project.dataDir, id)), {
        objectMode: false,
      });
      return sendDownload(reply, `${id.node}-${id.run}-${id.attempt}.log`, text);
    },
  );
}
