import {
  type Flow,
  inDependencyOrder,
  type Period,
  parsePeriod,
  periodOfTick,
  shiftPeriod,
} from '@headrace/flow';
import {
  lastingName,
  listRunRows,
  periodResults,
  runDateRange,
  statusOf,
  type TaskResult,
  type Version,
} from '@headrace/scheduler';
import { z } from 'zod';
import type { Api, ApiContext } from '../context.ts';
import { presentPage, presentRunBrief } from '../present.ts';
import { idParams } from '../schemas/common.ts';
import {
  type GridCell,
  gridSchema,
  historyFilterSchema,
  historyPageSchema,
} from '../schemas/history.ts';

export function historyRoutes(app: Api, { engine }: ApiContext): void {
  app.get(
    '/history',
    {
      schema: {
        summary: 'List runs without their tasks, newest first',
        querystring: historyFilterSchema,
        response: { 200: historyPageSchema },
      },
    },
    ({ query: { cursor, limit, ...filter } }) =>
      presentPage(
        { cursor, limit },
        (page) => listRunRows(engine.db, { ...filter, ...page }),
        presentRunBrief,
      ),
  );

  app.get(
    '/flows/:id/grid',
    {
      schema: {
        summary: 'Show how each node went in each of a stretch of periods',
        params: idParams,
        querystring: z.object({
          to: z.string().optional().describe('The last period. The latest by default.'),
          count: z.coerce.number().int().min(1).max(200).default(30),
        }),
        response: { 200: gridSchema },
      },
    },
    async ({ params, query: { to, count } }) => {
      const { definition: flow, identity } = await engine.versions.current(engine.db, params.id);
      const { first, last } = await runDateRange(engine.db, flow.id);
      const latest = latestPeriod(flow, last);
      const end = to ? parsePeriod(flow, to) : latest;
      const dateAt = (shift: number): string => shiftPeriod(flow, end, shift).date;
      const dates = Array.from({ length: count }, (_, index) => dateAt(index + 1 - count));

      const nodes = inDependencyOrder(flow.nodes);
      const { runs, tasks } = await periodResults(engine.db, flow.id, dates);
      const versions = new Map<string, Version>();
      for (const { id, version } of runs) {
        versions.set(id, await engine.versions.get(engine.db, flow.id, version));
      }
      const cells = new Map(
        tasks.map((task) => {
          const name = lastingName(versions.get(task.run)?.identity ?? identity, task.node);
          return [`${task.run} ${name}`, presentCell(task)];
        }),
      );
      const names = nodes.map((node) => lastingName(identity, node));
      const periods = dates.map((date) => {
        const run = runs.find((it) => it.date === date);
        return {
          date,
          run: run ? presentRunBrief(run) : null,
          missing: !run && first !== null && date > first && date <= latest.date,
          cells: names.map((name) => (run && cells.get(`${run.id} ${name}`)) ?? null),
        };
      });
      const [next = null] = [dateAt(count), latest.date].sort();
      const later = end.date < latest.date ? next : null;
      return { nodes, periods, earlier: dateAt(-count), later, lastRun: last };
    },
  );
}

/** A flow that starts by itself is expected to reach the present, and any other its last run. */
function latestPeriod(flow: Flow, lastRun: string | null): Period {
  const due = periodOfTick(flow, new Date());
  // Today's period is not late until its tick has come.
  const expected = flow.schedule ? shiftPeriod(flow, due, -1) : undefined;
  if (lastRun === null) return due;
  return expected && expected.date > lastRun ? expected : parsePeriod(flow, lastRun);
}

function presentCell({ node, phase, rows, startedAt, finishedAt }: TaskResult): GridCell {
  const millis = startedAt && finishedAt && finishedAt.getTime() - startedAt.getTime();
  return { node, status: statusOf(phase), rows, millis };
}
