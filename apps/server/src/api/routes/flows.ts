import { nextTicks, periodOfTick, UserError } from '@headrace/flow';
import { type Engine, type FlowRecord, listFlows } from '@headrace/scheduler';
import { z } from 'zod';
import { summarize } from '../../analysis/before-run.ts';
import { processorInfos } from '../../project/processors.ts';
import type { Api, ApiContext } from '../context.ts';
import { iso, presentRunBrief } from '../present.ts';
import { idParams } from '../schemas/common.ts';
import { type FlowSummary, flowSummarySchema, flowVersionSchema } from '../schemas/flows.ts';

async function presentFlow(engine: Engine, record: FlowRecord): Promise<FlowSummary> {
  const { id, file, version, problems, paused, held } = record;
  const flow =
    version === null ? undefined : (await engine.versions.get(engine.db, id, version)).definition;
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
  const [record] = await listFlows(engine, id);
  if (!record) throw new UserError(`no flow "${id}"`, 'not_found');
  return presentFlow(engine, record);
}

export function flowRoutes(app: Api, context: ApiContext): void {
  const { engine } = context;

  app.get(
    '/flows',
    {
      schema: {
        summary: 'List the flows',
        response: { 200: z.object({ items: z.array(flowSummarySchema) }) },
      },
    },
    async () => {
      const items: FlowSummary[] = [];
      for (const record of await listFlows(engine)) items.push(await presentFlow(engine, record));
      return { items };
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
