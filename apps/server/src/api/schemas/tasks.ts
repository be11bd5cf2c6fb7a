import { z } from 'zod';
import { idParams, json, timestamp } from './common.ts';

export const taskParams = idParams.extend({ node: idParams.shape.id });
export const count = z.coerce.number().int().min(0);

export const attemptSchema = z.object({
  node: z.string(),
  number: z.int(),
  status: z
    .enum(['running', 'succeeded', 'failed', 'cancelled', 'skipped', 'lost'])
    .describe('"lost" means that its worker died or shut down.'),
  worker: z.string(),
  error: z.string().nullable(),
  startedAt: timestamp,
  finishedAt: timestamp.nullable(),
});
export type Attempt = z.infer<typeof attemptSchema>;

export const attemptQuerySchema = z.object({
  attempt: count
    .max(2 ** 31 - 1)
    .optional()
    .describe('The latest by default.'),
});

export const resolvedSettingsSchema = z.object({
  settings: json.describe('With templates filled in and secrets masked. Null until known.'),
});
export type ResolvedSettings = z.infer<typeof resolvedSettingsSchema>;

const logLineSchema = z.object({
  offset: z.int(),
  time: timestamp,
  level: z.enum(['info', 'warn', 'error']),
  message: z.string(),
});
export type LogLine = z.infer<typeof logLineSchema>;

/** The query of `GET /api/runs/{id}/tasks/{node}/log`. */
export const logQuerySchema = attemptQuerySchema.extend({
  offset: count.optional().describe('Read the lines that start at or after this byte.'),
  before: z
    .union([z.literal('end'), count])
    .optional()
    .describe('Read the last lines before this byte instead.'),
  search: z.string().max(500).optional().describe('Only lines with this text, in either case.'),
  level: z.enum(['warn', 'error']).optional().describe('Only lines at least this grave.'),
});
export type LogQuery = z.infer<typeof logQuerySchema>;

export const logPageSchema = z.object({
  lines: z.array(logLineSchema),
  start: z.int().describe('Pass this as "before" for earlier lines. At 0 there are none.'),
  next: z.int().describe('Pass this as "offset" for later lines.'),
  more: z.boolean().describe('Whether the log already goes on after "next".'),
  size: z.int().describe('The bytes in the log so far.'),
});
export type LogPage = z.infer<typeof logPageSchema>;

export const filePageSchema = z.object({
  items: z.array(z.object({ index: z.int(), name: z.string(), bytes: z.int(), kept: z.boolean() })),
  total: z.int(),
});
export type FilePage = z.infer<typeof filePageSchema>;
