import { cancelRun, getRun, listRuns, retryRun, startRun, waitForRun } from '@headrace/scheduler';
import { writersAfter } from '../../execute/table-use.ts';
import { isUnchanged } from '../../execute/watch-files.ts';
import { isKept } from '../../execute/work-area.ts';
import type { Api, ApiContext } from '../context.ts';
import { presentPage, presentRun } from '../present.ts';
import { idParams } from '../schemas/common.ts';
import {
  newRunSchema,
  retrySchema,
  runFilterSchema,
  runPageSchema,
  runSchema,
} from '../schemas/runs.ts';

const CANCEL_WAIT_MILLIS = 5000;

export function runRoutes(app: Api, { engine, workspace, project }: ApiContext): void {
  app.post(
    '/flows/:id/runs',
    {
      schema: {
        summary: 'Start a run',
        params: idParams,
        body: newRunSchema.nullish(),
        response: { 201: runSchema },
      },
    },
    async ({ params, body, identity }, reply) => {
      await workspace.refreshFlow(params.id);
      const id = await startRun(engine, params.id, {
        ...body,
        trigger: 'manual',
        trusted: identity.role === 'admin',
      });
      return reply.code(201).send(presentRun(await getRun(engine, id)));
    },
  );

  app.get(
    '/runs',
    {
      schema: {
        summary: 'List runs, newest first',
        querystring: runFilterSchema,
        response: { 200: runPageSchema },
      },
    },
    ({ query: { cursor, limit, ...filter } }) =>
      presentPage(
        { cursor, limit },
        (page) => listRuns(engine, { ...filter, ...page }),
        presentRun,
      ),
  );

  app.get(
    '/runs/:id',
    { schema: { summary: 'Get a run', params: idParams, response: { 200: runSchema } } },
    async ({ params }) => presentRun(await getRun(engine, params.id)),
  );

  app.post(
    '/runs/:id/cancel',
    {
      schema: {
        summary: 'Cancel a run',
        description: 'Waits a few seconds for its tasks to stop. It is "running" until they have.',
        params: idParams,
        response: { 200: runSchema },
      },
    },
    async ({ params }) => {
      await cancelRun(engine, params.id);
      return presentRun(
        await waitForRun(engine, params.id, AbortSignal.timeout(CANCEL_WAIT_MILLIS)),
      );
    },
  );

  app.post(
    '/runs/:id/retry',
    {
      schema: {
        summary: 'Run a finished run again, as a new run',
        params: idParams,
        body: retrySchema.nullish(),
        response: { 201: runSchema },
      },
    },
    async ({ params, body }, reply) => {
      await workspace.refreshFlow((await getRun(engine, params.id)).flow);
      const id = await retryRun(engine, params.id, {
        ...(body ?? retrySchema.parse({})),
        isKept: (outputs) => Object.values(outputs).every((data) => isKept(project.dataDir, data)),
        writersAfter,
        isUnchanged: (outputs) =>
          Object.values(outputs).every((data) => isUnchanged(project.dataDir, data)),
      });
      return reply.code(201).send(presentRun(await getRun(engine, id)));
    },
  );
}
