import { open } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { type Data, type FileRef, MAIN_PORT, type RowsData, UserError } from '@headrace/flow';
import { exportRows } from '@headrace/lake';
import { getTask } from '@headrace/scheduler';
import { z } from 'zod';
import { conditionOf, fromStored, isWhole } from '../../execute/work-area.ts';
import { pathInProject } from '../../project/paths.ts';
import { readConfig } from '../../project/project.ts';
import type { Api, ApiContext } from '../context.ts';
import { sendDownload } from '../download.ts';
import { rowsSchema } from '../schemas/common.ts';
import { count, filePageSchema, taskParams } from '../schemas/tasks.ts';

type TaskId = z.infer<typeof taskParams>;

const portQuery = z.object({ port: z.string().default(MAIN_PORT) });
const pageQuery = portQuery.extend({
  offset: count.default(0),
  limit: count.max(10_000).default(100),
});

function assertKept(files: FileRef[], subject: string): void {
  const lost = files.find((file) => !isWhole(file));
  if (!lost) return;
  const state = conditionOf(lost) === 'short' ? 'cut short, as by a power cut' : 'no longer kept';
  throw new UserError(`${subject} ${state}. Run the flow again to get a new copy`, 'gone');
}

export function outputRoutes(app: Api, { engine, lake, project }: ApiContext): void {
  async function findOutput({ id, node }: TaskId, port: string): Promise<Data> {
    const { outputs } = await getTask(engine.db, id, node);
    const stored = outputs && Object.hasOwn(outputs, port) ? outputs[port] : undefined;
    if (!stored) throw new UserError(`"${node}" has no output on port "${port}"`, 'not_found');
    return fromStored(project.dataDir, stored);
  }

  async function findRows(task: TaskId, port: string): Promise<RowsData> {
    const data = await findOutput(task, port);
    if (data.kind !== 'rows') {
      throw new UserError(`"${task.node}" has files on port "${port}", not rows`, 'not_found');
    }
    assertKept(data.files, 'these rows are');
    return data;
  }

  app.get(
    '/runs/:id/tasks/:node/rows',
    {
      schema: {
        summary: "Read a page of a task's output rows",
        params: taskParams,
        querystring: pageQuery,
        response: { 200: rowsSchema },
      },
    },
    async ({ params, query: { port, ...page } }) =>
      lake.readRows(await findRows(params, port), page),
  );

  app.get(
    '/runs/:id/tasks/:node/rows/download',
    {
      schema: {
        summary: "Download a task's output rows",
        description: 'In CSV, text that a spreadsheet would run as a formula gets a leading quote.',
        params: taskParams,
        querystring: portQuery.extend({ format: z.enum(['csv', 'parquet']).default('csv') }),
      },
    },
    async ({ params, query: { port, format } }, reply) => {
      const data = await findRows(params, port);
      const left = new AbortController();
      reply.raw.once('close', () => left.abort(new UserError('the download was cancelled')));
      // The session removes its folder, but an open file stays readable until it is closed.
      const file = await lake.withSession(left.signal, async (session) => {
        const path = join(session.makeFolder(), 'rows');
        await exportRows(session, data, path, { format, escapeFormulas: true });
        return open(path);
      });
      reply.header('content-length', (await file.stat()).size);
      return sendDownload(reply, `${params.node}-${params.id}.${format}`, file.createReadStream());
    },
  );

  app.get(
    '/runs/:id/tasks/:node/files',
    {
      schema: {
        summary: "List a page of a task's output files",
        params: taskParams,
        querystring: pageQuery,
        response: { 200: filePageSchema },
      },
    },
    async ({ params, query: { port, offset, limit } }) => {
      const { files } = await findOutput(params, port);
      const items = files.slice(offset, offset + limit).map((file, index) => {
        return { index: offset + index, name: file.name, bytes: file.bytes, kept: isWhole(file) };
      });
      return { items, total: files.length };
    },
  );

  app.get(
    '/runs/:id/tasks/:node/files/:index',
    {
      schema: {
        summary: "Download one of a task's output files",
        params: taskParams.extend({ index: count }),
        querystring: portQuery,
      },
    },
    async ({ params, query }, reply) => {
      const file = (await findOutput(params, query.port)).files[params.index];
      if (!file) throw new UserError(`"${params.node}" has no file ${params.index}`, 'not_found');
      assertKept([file], `${file.name} is`);
      // GetFile makes no copy, so an output can be any file of the machine.
      const folders = ['.', project.dataDir, ...readConfig(project).allowPaths];
      if (!folders.some((it) => pathInProject(resolve(project.dir, it), file.path))) {
        throw new UserError(
          `${file.name} is outside the project and its "allowPaths"`,
          'forbidden',
        );
      }
      return sendDownload(reply, file.name, (await open(file.path)).createReadStream());
    },
  );
}
