import { setPaused } from '@headrace/scheduler';
import type { Api, ApiContext } from '../context.ts';
import { idParams } from '../schemas/common.ts';
import { flowSummarySchema } from '../schemas/flows.ts';
import { skippedTicksSchema } from '../schemas/operations.ts';
import { getFlow } from './flows.ts';

const MOST_LISTED = 50;

export function scheduleRoutes(app: Api, context: ApiContext): void {
  const { engine, workspace } = context;
  const summaries = {
    pause: 'Stop a flow from starting by itself',
    resume: 'Let a paused flow start by itself again',
  };

  for (const [action, summary] of Object.entries(summaries)) {
    app.post(
      `/flows/:id/${action}`,
      { schema: { summary, params: idParams, response: { 200: flowSummarySchema } } },
      async ({ params }) => {
        await workspace.refreshFlow(params.id);
        await setPaused(engine, params.id, action === 'pause');
        return getFlow(context, params.id);
      },
    );
  }

  app.get(
    '/flows/:id/skipped-ticks',
    {
      schema: {
        summary: 'List the ticks that got no run',
        params: idParams,
        response: { 200: skippedTicksSchema },
      },
    },
    async ({ params }) => {
      const gaps = await engine.db
        .selectFrom('skippedTicks')
        .selectAll()
        .where('flow', '=', params.id)
        .orderBy('firstTick', 'desc')
        .limit(MOST_LISTED)
        .execute();
      const items = gaps.map(({ firstTick, lastTick, count, reason }) => {
        return { first: firstTick.toISOString(), last: lastTick.toISOString(), count, reason };
      });
      return { items };
    },
  );
}
