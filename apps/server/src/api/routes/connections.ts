import { createHash } from 'node:crypto';
import { join } from 'node:path';
import {
  applyEdits,
  type ConnectionEntry,
  messageOf,
  PROJECT_FILE,
  parseProject,
  toFieldSchema,
  UserError,
  valueAt,
} from '@headrace/flow';
import { connectionTypes } from '@headrace/processors';
import { z } from 'zod';
import {
  checkConnection,
  connectionsUsedBy,
  connectionTypeOf,
  resolveConnection,
  secretsUsedBy,
  whyNotSetUp,
} from '../../project/connections.ts';
import { readConfig, readText } from '../../project/project.ts';
import { writeProjectFile } from '../../project/write.ts';
import { Mask } from '../../secrets/mask.ts';
import { splitEnvironment } from '../../secrets/secrets.ts';
import type { Api, ApiContext } from '../context.ts';
import { requestSignal } from '../request-signal.ts';
import {
  type Connection,
  type ConnectionTypeInfo,
  connectionEntrySchema,
  connectionSchema,
  connectionSummarySchema,
  connectionTestSchema,
} from '../schemas/connections.ts';

const TEST_SECONDS = 30;
const nameParams = z.object({ name: z.string() });

function revisionOf(entry: unknown): string | null {
  return entry
    ? createHash('sha256').update(JSON.stringify(entry)).digest('hex').slice(0, 20)
    : null;
}

export function connectionRoutes(app: Api, { project, workspace, secrets }: ApiContext): void {
  const entryOf = (name: string): Connection['entry'] | undefined =>
    valueAt(readConfig(project).connections, [name]) as Connection['entry'] | undefined;

  function usersOf(name: string): string[] {
    const users = workspace.flows.filter(
      ({ flow }) => flow && connectionsUsedBy(flow).some((it) => it.name === name),
    );
    return users.map((flow) => flow.id);
  }

  function read(name: string): Connection {
    const entry = entryOf(name);
    if (!entry) throw new UserError(`no connection "${name}"`, 'not_found');
    return { entry, revision: revisionOf(entry) };
  }

  async function write(name: string, entry: ConnectionEntry | undefined): Promise<void> {
    const edit = { path: ['connections', name], value: entry };
    const source = applyEdits(readText(join(project.dir, PROJECT_FILE)), [edit]);
    const [mistake] = [...parseProject(source).problems, ...(entry ? checkConnection(entry) : [])];
    if (mistake) throw new UserError(mistake.message);
    writeProjectFile(project, PROJECT_FILE, source);
    await workspace.refresh();
  }

  app.get('/connection-types', { schema: { summary: 'List the kinds of connection' } }, () => ({
    items: connectionTypes.map(
      ({ name, description, config }): ConnectionTypeInfo => ({
        name,
        description,
        settings: toFieldSchema(config),
      }),
    ),
  }));

  app.get(
    '/connections',
    {
      schema: {
        summary: 'List the connections',
        response: { 200: z.object({ items: z.array(connectionSummarySchema) }) },
      },
    },
    async () => {
      const items = Object.entries(readConfig(project).connections).map(async ([name, entry]) => {
        const problem = await whyNotSetUp(name, entry, secrets);
        return { name, type: entry.type, problem, flows: usersOf(name) };
      });
      return { items: await Promise.all(items) };
    },
  );

  app.get(
    '/connections/:name',
    {
      schema: {
        summary: 'Read a connection as it is written',
        params: nameParams,
        response: { 200: connectionSchema },
      },
    },
    ({ params }) => read(params.name),
  );

  app.put(
    '/connections/:name',
    {
      schema: {
        summary: 'Create or change a connection',
        params: nameParams,
        body: connectionSchema,
        response: { 200: connectionSchema },
      },
    },
    async ({ params: { name }, body }) => {
      if (revisionOf(entryOf(name)) !== body.revision) {
        const state = body.revision ? 'has changed since you opened it' : 'exists already';
        throw new UserError(`the connection "${name}" ${state}`, 'conflict');
      }
      await write(name, body.entry);
      return read(name);
    },
  );

  app.delete(
    '/connections/:name',
    { schema: { summary: 'Delete a connection', params: nameParams } },
    async ({ params: { name } }, reply) => {
      read(name);
      const users = usersOf(name);
      if (users.length > 0)
        throw new UserError(`"${name}" is used by ${users.join(', ')}`, 'conflict');
      await write(name, undefined);
      return reply.code(204).send();
    },
  );

  app.post(
    '/connections/test',
    {
      schema: {
        summary: 'Try a connection, saved or not, from the server',
        body: z.object({ entry: connectionEntrySchema }),
        response: { 200: connectionTestSchema },
      },
    },
    async ({ body: { entry } }, reply) => {
      const type = connectionTypeOf(entry);
      if (!type) throw new UserError(`no connection type "${entry.type}"`);
      const mask = new Mask();
      try {
        const values = await secrets.read(secretsUsedBy(entry));
        mask.add(Object.values(values));
        const { config, sensitive } = resolveConnection(entry.type, entry, type, values);
        mask.add(sensitive);
        const signal = requestSignal(reply, 'the test', TEST_SECONDS);
        return {
          ok: true,
          message: mask.text(await type.test(config, { signal, env: splitEnvironment().env })),
        };
      } catch (error) {
        return { ok: false, message: mask.text(messageOf(error)) };
      }
    },
  );
}
