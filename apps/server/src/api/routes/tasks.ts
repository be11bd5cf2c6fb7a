import { MAIN_PORT, UserError } from '@headrace/flow';
import { getRun, type TaskRow } from '@headrace/scheduler';
import { z } from 'zod';
import { readLog } from '../../execute/task-log.ts';
import { attemptLogFile, fromStored, isKept } from '../../execute/work-area.ts';
import type { Api, ApiContext } from '../context.ts';
import { idParams, rowsSchema } from '../schemas/common.ts';
import { logPageSchema } from '../schemas/runs.ts';

const taskParams = idParams.extend({ node: z.string() });
const count = z.coerce.number().int().min(0);

export function taskRoutes(app: Api, { engine, lake, project }: ApiContext): void {
  async function findTask({ id, node }: z.infer<typeof taskParams>): Promise<TaskRow> {
    const task = (await getRun(engine, id)).tasks.find((it) => it.node === node);
    if (!task) throw new UserError(`run ${id} has no node "${node}"`, 'not_found');
    return task;
  }

  app.get(
    '/runs/:id/tasks/:node/log',
    {
      schema: {
        summary: "Read a page of a task's log",
        params: taskParams,
        querystring: z.object({
          attempt: count.optional().describe('The latest by default.'),
          offset: count.default(0),
        }),
        response: { 200: logPageSchema },
      },
    },
    async ({ params, query }) => {
      const { run, node, attempts } = await findTask(params);
      const attempt = query.attempt ?? attempts;
      return readLog(attemptLogFile(project.dataDir, { run, node, attempt }), query.offset);
    },
  );

  app.get(
    '/runs/:id/tasks/:node/rows',
    {
      schema: {
        summary: "Read a page of a task's output rows",
        params: taskParams,
        querystring: z.object({
          port: z.string().default(MAIN_PORT),
          offset: count.default(0),
          limit: count.max(10_000).default(100),
        }),
        response: { 200: rowsSchema },
      },
    },
    async ({ params, query: { port, ...page } }) => {
      const stored = (await findTask(params)).outputs?.[port];
      if (stored?.kind !== 'rows') {
        throw new UserError(`"${params.node}" has no rows on port "${port}"`, 'not_found');
      }
      if (!isKept(project.dataDir, stored)) {
        throw new UserError(
          'these rows are no longer kept. Run the flow again to see them',
          'gone',
        );
      }
      return lake.readRows(fromStored(project.dataDir, stored), page);
    },
  );
}
