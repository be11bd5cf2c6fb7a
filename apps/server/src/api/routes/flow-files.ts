import { flowIdSchema } from '@headrace/flow';
import { z } from 'zod';
import {
  createFlow,
  deleteFlow,
  readFromDisk,
  renameFlow,
  revisionOf,
  saveFlow,
} from '../../project/edit-flows.ts';
import type { Api, ApiContext } from '../context.ts';
import { idParams } from '../schemas/common.ts';
import {
  type FlowSource,
  flowSourceSchema,
  flowSummarySchema,
  newFlowSchema,
  saveFlowSchema,
  versionListSchema,
} from '../schemas/flows.ts';
import { getFlow } from './flows.ts';

const MAX_VERSIONS_LISTED = 500;

export function flowFileRoutes(app: Api, context: ApiContext): void {
  const { project, workspace, engine } = context;

  function sourceOf(file: string): FlowSource {
    const { source, files } = readFromDisk(project, file);
    return { file, source, files, revision: revisionOf({ source, files }) };
  }

  app.post(
    '/flows',
    {
      schema: {
        summary: 'Create a flow',
        body: newFlowSchema,
        response: { 201: flowSummarySchema },
      },
    },
    async ({ body }, reply) => {
      await workspace.refresh();
      const id = createFlow(project, workspace.flows, body, body.folder);
      return reply.code(201).send(await getFlow(context, id));
    },
  );

  app.get(
    '/flows/:id/source',
    {
      schema: {
        summary: "Read a flow's files",
        params: idParams,
        response: { 200: flowSourceSchema },
      },
    },
    async ({ params }) => sourceOf((await getFlow(context, params.id)).file),
  );

  app.put(
    '/flows/:id/source',
    {
      schema: {
        summary: "Save a flow's files",
        params: idParams,
        body: saveFlowSchema,
        response: { 200: flowSourceSchema },
      },
    },
    async ({ params, body }) => {
      const flow = await getFlow(context, params.id);
      saveFlow(project, flow, body, body.revision);
      const saved = sourceOf(flow.file);
      await workspace.refresh();
      return saved;
    },
  );

  app.post(
    '/flows/:id/rename',
    {
      schema: {
        summary: "Change a flow's id",
        description: 'Its runs, schedule, positions and loads follow it, as do flows that name it.',
        params: idParams,
        body: z.strictObject({ id: flowIdSchema }),
        response: { 200: flowSummarySchema },
      },
    },
    async ({ params, body }) => {
      await workspace.refresh();
      renameFlow(project, workspace.flows, await getFlow(context, params.id), body.id);
      return getFlow(context, body.id);
    },
  );

  app.delete(
    '/flows/:id',
    { schema: { summary: "Delete a flow's file. Its runs and versions stay", params: idParams } },
    async ({ params }, reply) => {
      await workspace.refresh();
      deleteFlow(project, workspace.flows, await getFlow(context, params.id));
      await workspace.refresh();
      return reply.code(204).send();
    },
  );

  app.get(
    '/flows/:id/versions',
    {
      schema: {
        summary: "List a flow's versions",
        params: idParams,
        response: { 200: versionListSchema },
      },
    },
    async ({ params }) => {
      const versions = await engine.db
        .selectFrom('versions')
        .select(['number', 'createdAt'])
        .where('flow', '=', params.id)
        .orderBy('number', 'desc')
        .limit(MAX_VERSIONS_LISTED)
        .execute();
      return { items: versions.map((it) => ({ ...it, createdAt: it.createdAt.toISOString() })) };
    },
  );
}
