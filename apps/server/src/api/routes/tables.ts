import { didYouMean, UserError } from '@headrace/flow';
import { isTableName, quoteName, type Table } from '@headrace/lake';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { around, readLineage } from '../../lineage/graph.ts';
import { QUERY_SECONDS } from '../../queries/limits.ts';
import { TableFacts } from '../../queries/table-facts.ts';
import type { Api, ApiContext } from '../context.ts';
import { requestSignal } from '../request-signal.ts';
import { rowsSchema } from '../schemas/common.ts';
import {
  lineageSchema,
  partitionSchema,
  profileSchema,
  tableStatsSchema,
} from '../schemas/tables.ts';
import { count } from '../schemas/tasks.ts';

const SAMPLE_ROWS = 200;
const params = z.object({ name: z.string() });

export function tableRoutes(app: Api, context: ApiContext): void {
  const { lake, queries, workspace } = context;
  const facts = new TableFacts(queries);
  const signalOf = (reply: FastifyReply): AbortSignal =>
    requestSignal(reply, 'reading the table', QUERY_SECONDS);

  async function find(name: string): Promise<Table> {
    const table = isTableName(name) ? await lake.table(name) : undefined;
    if (table) return table;
    const names = (await lake.tables()).map((it) => it.name);
    throw new UserError(`no table "${name}".${didYouMean(name, names)}`, 'not_found');
  }

  app.get(
    '/table-stats',
    {
      schema: {
        summary: 'List the tables with their sizes and last writes',
        response: { 200: z.object({ items: z.array(tableStatsSchema) }) },
      },
    },
    async (_, reply) => {
      const signal = signalOf(reply);
      const items = [];
      // In turn, so that a large lake leaves room for other queries.
      for (const table of await lake.tables()) items.push(await facts.stats(table, signal));
      return { items };
    },
  );

  app.get(
    '/tables/:name',
    { schema: { summary: 'Describe a table', params, response: { 200: tableStatsSchema } } },
    async ({ params }, reply) => facts.stats(await find(params.name), signalOf(reply)),
  );

  app.get(
    '/tables/:name/partitions',
    {
      schema: {
        summary: "List a page of a table's partitions, last first, with the runs that wrote them",
        params,
        querystring: z.object({ offset: count.default(0), limit: count.max(10_000).default(100) }),
        response: { 200: z.object({ items: z.array(partitionSchema), total: z.int() }) },
      },
    },
    async ({ params, query: { offset, limit } }, reply) => {
      const all = await facts.partitions(await find(params.name), signalOf(reply));
      return { items: [...all].reverse().slice(offset, offset + limit), total: all.length };
    },
  );

  app.get(
    '/tables/:name/rows',
    {
      schema: {
        summary: "Read a table's first rows",
        params,
        querystring: z.object({
          version: count.optional().describe('By default the current one.'),
        }),
        response: { 200: rowsSchema },
      },
    },
    async ({ params, query: { version } }, reply) => {
      const name =
        version === undefined || !isTableName(params.name)
          ? (await find(params.name)).name
          : `${params.name}@${version}`;
      const sql = `from ${name.split('.').map(quoteName).join('.')}`;
      return queries.run('query', { sql, limit: SAMPLE_ROWS }, signalOf(reply));
    },
  );

  app.get(
    '/tables/:name/profile',
    { schema: { summary: "Profile a table's columns", params, response: { 200: profileSchema } } },
    async ({ params }, reply) => facts.profile(await find(params.name), signalOf(reply)),
  );

  app.get(
    '/lineage',
    {
      schema: {
        summary: 'Trace sources, flows, tables and dashboards',
        querystring: z.object({
          table: z.string().optional().describe('Keeps only what leads to this table or from it.'),
        }),
        response: { 200: lineageSchema },
      },
    },
    async ({ query: { table } }) => {
      await workspace.refresh();
      const graph = await readLineage(context, workspace.flows);
      return table === undefined ? graph : around(graph, `table:${table}`);
    },
  );
}
