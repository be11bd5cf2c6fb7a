import { join } from 'node:path';
import { messageOf, UserError } from '@headrace/flow';
import { FirstRows } from '@headrace/lake';
import { runScript, type SqlEngine, saveResult, sqlConnectionTypes } from '@headrace/processors';
import { z } from 'zod';
import { findConnection, resolveConnection, secretsUsedBy } from '../../project/connections.ts';
import { readConfig } from '../../project/project.ts';
import { stageDownload, writeDownload } from '../../queries/download.ts';
import { DOWNLOAD_SECONDS, MAX_RESULT_BYTES } from '../../queries/limits.ts';
import { Mask } from '../../secrets/mask.ts';
import type { Api, ApiContext } from '../context.ts';
import { sendDownload } from '../download.ts';
import { requestSignal } from '../request-signal.ts';
import { rowsSchema } from '../schemas/common.ts';
import { downloadBody, queryBody } from '../schemas/query.ts';

/** The work is another server's, so it may take longer than a query over the tables. */
const TIME_LIMIT_SECONDS = 600;
const LEADING_COMMENTS = /^(?:\s|\(|--.*|\/\*[\s\S]*?\*\/)*/;
const READS = /^(select|with|values|show|describe|explain(?!\s+analyze))\b/i;

const params = z.object({ name: z.string() });

/** These run whatever the connection's own user may run, writes included. */
export function connectionQueryRoutes(app: Api, { project, secrets, lake }: ApiContext): void {
  const typeNames = sqlConnectionTypes.map((type) => type.name);

  async function withEngine<T>(
    name: string,
    signal: AbortSignal,
    work: (engine: SqlEngine) => Promise<T>,
  ): Promise<T> {
    const entry = findConnection(readConfig(project), name, typeNames);
    const type = sqlConnectionTypes.find((it) => it.name === entry.type);
    if (!type) throw new UserError(`connection "${name}" does not take SQL`);
    const mask = new Mask();
    try {
      const values = await secrets.read(secretsUsedBy(entry));
      mask.add(Object.values(values));
      const { config, sensitive } = resolveConnection(name, entry, type, values);
      mask.add(sensitive);
      const engine = await type.open(config, signal);
      return await work(engine).finally(() => engine.close());
    } catch (error) {
      throw new UserError(mask.text(messageOf(error)));
    }
  }

  app.get(
    '/sql-connections',
    {
      schema: {
        summary: 'List the connections that take SQL',
        response: {
          200: z.object({ items: z.array(z.object({ name: z.string(), type: z.string() })) }),
        },
      },
    },
    () => ({
      items: Object.entries(readConfig(project).connections)
        .filter(([, { type }]) => typeNames.includes(type))
        .map(([name, { type }]) => ({ name, type })),
    }),
  );

  app.post(
    '/connections/:name/query',
    {
      schema: {
        summary: "Run statements on a connection's server, and read the last one's rows",
        params,
        body: queryBody,
        response: { 200: rowsSchema },
      },
    },
    ({ params: { name }, body: { sql, limit } }, reply) =>
      withEngine(name, requestSignal(reply, 'the query', TIME_LIMIT_SECONDS), async (engine) => {
        const { columns, batches } = await runScript(engine, sql);
        const first = new FirstRows(limit, MAX_RESULT_BYTES);
        for await (const batch of batches) if (!first.add(batch)) break;
        return { columns, rows: first.rows, truncated: first.truncated };
      }),
  );

  app.post(
    '/connections/:name/query/download',
    {
      schema: {
        summary: "Download the whole result of a query on a connection's server",
        params,
        body: downloadBody,
      },
    },
    async ({ params: { name }, body: { sql, format } }, reply) => {
      const signal = requestSignal(reply, 'the download', DOWNLOAD_SECONDS);
      const file = await stageDownload(lake, signal, (folder, stop) =>
        withEngine(name, stop, async (engine) => {
          const result = await runScript(engine, sql, {}, refuseWrites);
          return lake.withSession(stop, async (session) => {
            const rows = await saveResult(session, result, join(folder, 'rows.parquet'));
            return writeDownload(session, rows, format, folder);
          });
        }),
      );
      return sendDownload(reply, `result.${format}`, file.createReadStream());
    },
  );
}

/** A guard against running a write twice by accident. The server's own rights are what confine. */
async function refuseWrites(statement: string): Promise<void> {
  const text = statement.replace(LEADING_COMMENTS, '');
  if (/^(use|set)\b/i.test(text)) return;
  if (READS.test(text) && !/\b(insert|upsert)\s+(into|overwrite)\b/i.test(text)) return;
  throw new UserError('a download runs the SQL again, so it takes only statements that read');
}
