import { readVersions } from '@headrace/lake';
import { z } from 'zod';
import { readConfig } from '../../project/project.ts';
import { dropTable, restoreTable } from '../../tables/by-hand.ts';
import { changesOf, readRunWrites } from '../../tables/run-changes.ts';
import { planUndo, undoRun } from '../../tables/undo.ts';
import { describeIdentity } from '../../team/credentials.ts';
import type { Api, ApiContext } from '../context.ts';
import { presentVersion } from '../present.ts';
import { idParams } from '../schemas/common.ts';
import {
  historyCostsSchema,
  runChangesSchema,
  tableVersionSchema,
  tableVersionsSchema,
  undoPlanSchema,
} from '../schemas/table-history.ts';
import { count } from '../schemas/tasks.ts';

const params = z.object({ name: z.string() });

export function tableHistoryRoutes(app: Api, context: ApiContext): void {
  const { lake, project } = context;

  app.get(
    '/table-history',
    {
      schema: {
        summary: "List what each table's history costs, dropped tables included",
        response: { 200: historyCostsSchema },
      },
    },
    async () => ({ retention: readConfig(project).retention, items: await lake.historyCosts() }),
  );

  app.get(
    '/tables/:name/history',
    {
      schema: {
        summary: "List a page of a table's versions",
        params,
        querystring: z.object({ offset: count.default(0), limit: count.max(10_000).default(100) }),
        response: { 200: tableVersionsSchema },
      },
    },
    async ({ params, query }) => {
      const page = await lake.withSession(undefined, (it) => readVersions(it, params.name, query));
      return { ...page, items: page.items.map(presentVersion) };
    },
  );

  app.post(
    '/tables/:name/restore',
    {
      schema: {
        summary: 'Restore a version of a table',
        description: 'It makes a new version, and moves no position.',
        params,
        body: z.strictObject({ version: z.int() }),
        response: { 200: tableVersionSchema },
      },
    },
    async ({ params, body, identity }) =>
      presentVersion(
        await restoreTable(context, params.name, body.version, describeIdentity(identity)),
      ),
  );

  app.delete(
    '/tables/:name',
    {
      schema: {
        summary: 'Drop a table',
        description: 'Restoring the version before the drop brings it back.',
        params,
        response: { 200: tableVersionSchema },
      },
    },
    async ({ params, identity }) =>
      presentVersion(await dropTable(context, params.name, describeIdentity(identity))),
  );

  app.get(
    '/runs/:id/changes',
    {
      schema: {
        summary: 'List what a run changed in each table',
        params: idParams,
        response: { 200: runChangesSchema },
      },
    },
    async ({ params }) => ({ items: changesOf(await readRunWrites(context, params.id)) }),
  );

  app.get(
    '/runs/:id/undo',
    {
      schema: {
        summary: 'Show what undoing a run would do',
        params: idParams,
        response: { 200: undoPlanSchema },
      },
    },
    ({ params }) => planUndo(context, params.id),
  );

  app.post(
    '/runs/:id/undo',
    { schema: { summary: 'Undo a run', params: idParams, response: { 200: undoPlanSchema } } },
    ({ params, identity }) => undoRun(context, params.id, describeIdentity(identity)),
  );
}
