import { type Flow, nextTicks, periodOfTick, UserError } from '@headrace/flow';
import {
  type Engine,
  type FlowRecord,
  type FlowRow,
  listFlows,
  withRecentRuns,
} from '@headrace/scheduler';
import { z } from 'zod';
import { summarize } from '../../analysis/before-run.ts';
import { processorInfos } from '../../project/processors.ts';
import { inListOrder } from '../../project/project.ts';
import type { Api, ApiContext } from '../context.ts';
import { iso, presentRunBrief } from '../present.ts';
import { idParams } from '../schemas/common.ts';
import {
  type FlowSummary,
  flowFilterSchema,
  flowNameSchema,
  flowPageSchema,
  flowSummarySchema,
  flowVersionSchema,
} from '../schemas/flows.ts';

async function definitionOf(engine: Engine, { id, version }: FlowRow): Promise<Flow | undefined> {
  if (version === null) return undefined;
  return (await engine.versions.get(engine.db, id, version)).definition;
}

async function findFlows(engine: Engine, search: string): Promise<FlowRow[]> {
  const wanted = search.trim().toLowerCase();
  const rows = await listFlows(engine);
  if (wanted === '') return rows;
  const found: FlowRow[] = [];
  for (const row of rows) {
    const { name, description } = (await definitionOf(engine, row)) ?? {};
    if ([row.id, name, description].join('\n').toLowerCase().includes(wanted)) found.push(row);
  }
  return found;
}

async function presentFlow(engine: Engine, record: FlowRecord): Promise<FlowSummary> {
  const { id, file, version, problems, paused, held } = record;
  const flow = await definitionOf(engine, record);
  const now = new Date();
  // The scheduler takes up to a second to notice a new schedule.
  const firstTick = (): Date | undefined =>
    flow?.schedule && nextTicks(flow.schedule.cron, flow.timezone, now, 1)[0];
  const ticking = flow?.schedule && !paused && !held;
  return {
    id,
    file,
    version,
    problems,
    paused,
    held,
    period: flow?.period ?? 'day',
    webhook: flow?.webhook !== undefined,
    needsInput: Object.values(flow?.nodes ?? {}).some(({ use }) => use === 'InputPort'),
    name: flow?.name ?? id,
    description: flow?.description ?? null,
    timezone: flow?.timezone ?? 'UTC',
    cron: flow?.schedule?.cron ?? null,
    after: flow?.after ?? [],
    nextTick: ticking ? iso(record.nextTick ?? firstTick() ?? null) : null,
    defaultDate: flow ? periodOfTick(flow, now).date : null,
    recentRuns: record.recentRuns.map(presentRunBrief),
  };
}

export async function getFlow({ engine, workspace }: ApiContext, id: string): Promise<FlowSummary> {
  await workspace.refreshFlow(id);
  const [record] = await withRecentRuns(engine, await listFlows(engine, id));
  if (!record) throw new UserError(`no flow "${id}"`, 'not_found');
  return presentFlow(engine, record);
}

export function flowRoutes(app: Api, context: ApiContext): void {
  const { engine, workspace, project } = context;

  app.get(
    '/flows',
    {
      schema: {
        summary: 'List the flows',
        querystring: flowFilterSchema,
        response: { 200: flowPageSchema },
      },
    },
    async ({ query: { search, offset, limit } }) => {
      const found = inListOrder(project, await findFlows(engine, search));
      const records = await withRecentRuns(engine, found.slice(offset).slice(0, limit));
      const items: FlowSummary[] = [];
      for (const record of records) items.push(await presentFlow(engine, record));
      return { items, total: found.length };
    },
  );

  app.get(
    '/flow-names',
    {
      schema: {
        summary: "List every flow's id and name",
        response: { 200: z.object({ items: z.array(flowNameSchema) }) },
      },
    },
    () => {
      const names = new Map(workspace.flows.map(({ id, flow }) => [id, flow?.name ?? id]));
      return { items: [...names.keys()].sort().map((id) => ({ id, name: names.get(id) ?? id })) };
    },
  );

  app.get(
    '/flows/:id',
    { schema: { summary: 'Get a flow', params: idParams, response: { 200: flowSummarySchema } } },
    ({ params }) => getFlow(context, params.id),
  );

  app.get(
    '/flows/:id/versions/:number',
    {
      schema: {
        summary: 'Get one version of a flow',
        params: idParams.extend({
          number: z.coerce
            .number()
            .int()
            .min(1)
            .max(2 ** 31 - 1),
        }),
        response: { 200: flowVersionSchema },
      },
    },
    async ({ params }) => {
      const version = await engine.versions.get(engine.db, params.id, params.number);
      const { definition, files, createdAt } = version;
      const summaries = summarize(definition, files, periodOfTick(definition, createdAt));
      return { ...version, createdAt: createdAt.toISOString(), summaries };
    },
  );

  app.get('/processors', { schema: { summary: 'List the processors and their settings' } }, () => ({
    items: processorInfos(),
  }));
}
