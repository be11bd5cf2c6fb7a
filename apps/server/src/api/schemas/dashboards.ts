import { z } from 'zod';
import { problemSchema, rowsSchema } from './common.ts';

/** `GET /api/dashboards` is `{ items }` of these. */
export const dashboardSummarySchema = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string().nullable(),
  file: z.string(),
  tileCount: z.int(),
  tables: z.array(z.string()).describe('Those that it reads, whether or not they exist yet.'),
  problems: z.array(problemSchema).describe('In its shape. A mistake in SQL shows when it runs.'),
});
export type DashboardSummary = z.infer<typeof dashboardSummarySchema>;

const queriesSchema = z.record(
  z.string(),
  z.object({
    filters: z.array(z.string()).describe('The filters that it uses.'),
    stamp: z.string().describe('Changes with its SQL, those filters and the tables it reads.'),
  }),
);

export const dashboardDetailSchema = dashboardSummarySchema.extend({
  source: z.string(),
  revision: z.string(),
  tiles: queriesSchema,
  filters: queriesSchema.describe('Those whose options come from a query.'),
});
export type DashboardDetail = z.infer<typeof dashboardDetailSchema>;

export const tileRowsSchema = rowsSchema.extend({
  missing: z.array(z.string()).describe('Tables that it needs, and that no run has written yet.'),
});
export type TileRows = z.infer<typeof tileRowsSchema>;
