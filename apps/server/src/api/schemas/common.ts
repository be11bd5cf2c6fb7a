import { type Json, ROLES } from '@headrace/flow';
import { z } from 'zod';

/** A moment, as ISO 8601 text in UTC. */
export const timestamp = z.string().meta({ format: 'date-time' });

export const json = z.any() as z.ZodType<Json>;

export const columnSchema = z.object({ name: z.string(), type: z.string() });

export const errorSchema = z.object({
  error: z.object({
    code: z.string(),
    message: z.string(),
    offset: z.int().optional().describe('For a mistake in SQL: where in that text it starts.'),
  }),
});
export type ErrorReply = z.infer<typeof errorSchema>;

export const rowsSchema = z.object({
  columns: z.array(columnSchema),
  rows: z.array(z.array(json)).describe('Numbers that JSON cannot hold exactly are strings.'),
  truncated: z.boolean().describe('Whether there are more rows than these.'),
});
export type Rows = z.infer<typeof rowsSchema>;

export const problemSchema = z.object({
  file: z.string(),
  line: z.int(),
  column: z.int(),
  path: z.array(z.union([z.string(), z.int()])).describe('Leads to the value within the flow.'),
  message: z.string(),
  offset: z.int().optional().describe('For SQL or a script: where in that text it starts.'),
});
export type FileProblem = z.infer<typeof problemSchema>;

export const sessionSchema = z.object({
  project: z.string(),
  version: z.string(),
  user: z.string().nullable().describe('Null for the holder of the start-up token.'),
  role: z.enum(ROLES),
  demo: z.boolean().describe('Whether the data is simulated.'),
});
export type Session = z.infer<typeof sessionSchema>;

/** The `data` of each message from `GET /api/events`. It says what to fetch again. */
export type ServerEvent =
  { type: 'run'; id: string; flow: string; finished: boolean } | { type: 'flows' };

export const idParams = z.object({ id: z.string().regex(/^[^\0]+$/) });
