import { z } from 'zod';
import { runBriefSchema, runFilterSchema, runPageSchema, statusSchema } from './runs.ts';

/** The query of `GET /api/history`. */
export const historyFilterSchema = runFilterSchema.extend({
  parentNode: z.string().optional().describe('Only the runs that this node of "parent" called.'),
  retryOf: z.string().optional().describe('Only the runs that repeat this one.'),
});
export type HistoryFilter = Partial<z.infer<typeof historyFilterSchema>>;

export const historyPageSchema = runPageSchema.extend({ items: z.array(runBriefSchema) });
export type HistoryPage = z.infer<typeof historyPageSchema>;

const cellSchema = z.object({
  node: z.string().describe('What the node was called in that run.'),
  status: statusSchema,
  rows: z.int().nullable(),
  millis: z.int().nullable(),
});
export type GridCell = z.infer<typeof cellSchema>;

/** `GET /api/flows/{id}/grid` */
export const gridSchema = z.object({
  nodes: z.array(z.string()).describe('Of the newest version, each after those it waits for.'),
  periods: z.array(
    z.object({
      date: z.string(),
      run: runBriefSchema.nullable().describe('Its newest.'),
      missing: z.boolean().describe('Whether it has no run although an earlier period has.'),
      cells: z.array(cellSchema.nullable()).describe('One for each of "nodes".'),
    }),
  ),
  earlier: z.string().describe('Pass this as "to" for the periods before these.'),
  later: z.string().nullable().describe('The same for those after. Null at the present.'),
  lastRun: z.string().nullable().describe('The latest period that has a run.'),
});
export type Grid = z.infer<typeof gridSchema>;
