import { STATUSES, TRIGGERS } from '@headrace/flow';
import { z } from 'zod';
import { columnSchema, json, timestamp } from './common.ts';

export const statusSchema = z.enum(STATUSES);

const outputSchema = z.object({
  kind: z.enum(['rows', 'files']),
  rows: z.int().nullable(),
  files: z.int(),
  bytes: z.int(),
  columns: z.array(columnSchema).nullable(),
});
export type Output = z.infer<typeof outputSchema>;

export const taskSchema = z.object({
  node: z.string(),
  status: statusSchema,
  attempts: z.int().describe('How many have started.'),
  rows: z.int().nullable(),
  error: z.string().nullable(),
  note: z.string().nullable().describe('Why it was skipped, or what it is waiting for.'),
  startedAt: timestamp.nullable(),
  finishedAt: timestamp.nullable(),
  reusedFrom: z.string().nullable().describe('The earlier run whose work a retry kept.'),
  hasResult: z.boolean().describe('Whether its `result` route has anything.'),
  outputs: z.record(z.string(), outputSchema).describe('By port.'),
});
export type Task = z.infer<typeof taskSchema>;

export const runBriefSchema = z.object({
  id: z.string(),
  flow: z.string(),
  date: z.string().describe('The period that the run is about.'),
  status: statusSchema,
  trigger: z.enum(TRIGGERS),
  note: z.string().nullable().describe('Why it failed, was skipped or had too little data.'),
  warnings: z
    .array(z.object({ node: z.string(), message: z.string() }))
    .describe('What a person should look at, although the run went on.'),
  undone: z
    .object({ at: timestamp, by: z.string() })
    .nullable()
    .describe('Set once its writes have been taken back. Its status stays.'),
  createdAt: timestamp,
  startedAt: timestamp.nullable(),
  finishedAt: timestamp.nullable(),
});
export type RunBrief = z.infer<typeof runBriefSchema>;

export const runSchema = runBriefSchema.extend({
  version: z.int().describe('The version of the flow that the run is pinned to.'),
  params: z.record(z.string(), json),
  parent: z.object({ run: z.string(), node: z.string() }).nullable().describe('Its caller.'),
  backfill: z.string().nullable().describe('The backfill that started it.'),
  retryOf: z.string().nullable().describe('The run that this one repeats.'),
  tasks: z.array(taskSchema),
});
export type Run = z.infer<typeof runSchema>;

export const runPageSchema = z.object({
  items: z.array(runSchema),
  next: z.string().nullable().describe('Pass this as "cursor" for the next page.'),
});
export type RunPage = z.infer<typeof runPageSchema>;

/** The query of `GET /api/runs`. */
export const runFilterSchema = z.object({
  flow: z.string().optional(),
  status: statusSchema.optional(),
  trigger: z.enum(TRIGGERS).optional(),
  from: z.string().optional().describe('The first date.'),
  to: z.string().optional().describe('The last date, included.'),
  parent: z.string().optional().describe('Only the runs that this run called.'),
  backfill: z.string().optional().describe('Only the runs of this backfill.'),
  cursor: z
    .string()
    .regex(/^\d{1,18}$/)
    .optional(),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

/** The body of `POST /api/flows/{id}/runs`. */
export const newRunSchema = z.strictObject({
  date: z.string().optional(),
  params: z.record(z.string(), json).optional(),
});
export type NewRun = z.infer<typeof newRunSchema>;

/** The body of `POST /api/runs/{id}/retry`. */
export const retrySchema = z.strictObject({
  from: z
    .enum(['failed', 'start'])
    .default('failed')
    .describe('"failed" keeps the work of nodes that succeeded and have not changed.'),
  version: z.enum(['same', 'latest']).default('latest'),
});
export type Retry = z.infer<typeof retrySchema>;
