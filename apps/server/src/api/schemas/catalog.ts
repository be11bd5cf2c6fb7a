import { z } from 'zod';
import { columnSchema } from './common.ts';

/** `GET /api/tables` is `{ items }` of these. */
export const tableSummarySchema = z.object({
  name: z.string().describe('`schema.table`'),
  columns: z.array(columnSchema),
  partitionBy: z.array(z.string()),
});
export type TableSummary = z.infer<typeof tableSummarySchema>;
