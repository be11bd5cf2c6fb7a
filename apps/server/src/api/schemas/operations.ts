import { ALERT_KINDS, STATUSES } from '@headrace/flow';
import { z } from 'zod';
import { json, timestamp } from './common.ts';
import { statusSchema } from './runs.ts';

/** The body of `POST /api/flows/{id}/backfills/plan`. */
export const backfillRangeSchema = z.strictObject({
  from: z.string(),
  to: z.string().describe('Included.'),
  missing: z.boolean().optional().describe('Only the periods that have not succeeded.'),
});

export const backfillPlanSchema = z.object({
  items: z.array(
    z.object({ date: z.string(), status: statusSchema.nullable().describe('Of its newest run.') }),
  ),
});
export type BackfillPlan = z.infer<typeof backfillPlanSchema>;

/** The body of `POST /api/flows/{id}/backfills`. */
export const newBackfillSchema = backfillRangeSchema.extend({
  parallel: z.int().min(1).max(100).optional().describe('How many runs at once. 4 by default.'),
  params: z.record(z.string(), json).optional(),
});
export type NewBackfill = z.infer<typeof newBackfillSchema>;

/** From `GET /api/backfills?flow=`, `GET /api/backfills/{id}`, and its `cancel` and `resume`. */
export const backfillSchema = z.object({
  id: z.string(),
  flow: z.string(),
  from: z.string().nullable(),
  to: z.string().nullable(),
  status: z.enum(['running', 'succeeded', 'failed', 'cancelled']),
  note: z.string().nullable(),
  parallel: z.int(),
  total: z.int().describe('Its periods.'),
  counts: z.record(z.enum(STATUSES), z.int()).describe('Of the periods that have a run yet.'),
  createdAt: timestamp,
  finishedAt: timestamp.nullable(),
});
export type Backfill = z.infer<typeof backfillSchema>;

/** `GET /api/flows/{id}/skipped-ticks`, newest first. */
export const skippedTicksSchema = z.object({
  items: z.array(
    z.object({
      first: timestamp,
      last: timestamp,
      count: z.int().nullable().describe('Null when there were more than a thousand.'),
      reason: z.string(),
    }),
  ),
});
export type SkippedTicks = z.infer<typeof skippedTicksSchema>;

/** `GET /api/workers` */
export const workersSchema = z.object({
  queues: z.array(
    z.object({
      label: z.string().nullable().describe('Null for the tasks that any worker may take.'),
      ready: z.int().describe('Tasks that lack only a free slot.'),
      oldestSeconds: z.number(),
      waiting: z.int().describe('Tasks that wait for a retry, a condition or another run.'),
    }),
  ),
  items: z.array(
    z.object({
      id: z.string(),
      host: z.string(),
      pid: z.int(),
      resident: z.boolean().describe('False for the worker inside a run or backfill command.'),
      labels: z.array(z.string()),
      slots: z.int(),
      draining: z.boolean(),
      startedAt: timestamp,
      usage: z
        .object({
          cpu: z.number().describe('In cores.'),
          memoryBytes: z.number(),
          diskFreeBytes: z.number(),
          diskBytes: z.number(),
        })
        .nullable(),
      tasks: z.array(
        z.object({
          run: z.string(),
          flow: z.string(),
          date: z.string(),
          node: z.string(),
          startedAt: timestamp,
        }),
      ),
    }),
  ),
});
export type Workers = z.infer<typeof workersSchema>;

/** `GET /api/alerts`, the newest first. */
export const alertsSchema = z.object({
  channels: z.int().describe('How many are set up in headrace.yaml.'),
  items: z.array(
    z.object({
      kind: z.enum(ALERT_KINDS),
      run: z.string().nullable(),
      message: z.string(),
      createdAt: timestamp,
      error: z.string().nullable().describe('Why a channel has not taken it.'),
    }),
  ),
});
export type Alerts = z.infer<typeof alertsSchema>;
