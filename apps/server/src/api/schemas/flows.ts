import { type Flow, PERIOD_UNITS } from '@headrace/flow';
import { z } from 'zod';
import { problemSchema, timestamp } from './common.ts';
import { runBriefSchema } from './runs.ts';

/** `GET /api/flows/{id}` */
export const flowSummarySchema = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string().nullable(),
  file: z.string().describe('Relative to the project.'),
  version: z.int().nullable().describe('The last version without problems, which new runs use.'),
  problems: z.array(problemSchema).describe('What is wrong with the file as it is now.'),
  timezone: z.string(),
  period: z.enum(PERIOD_UNITS),
  paused: z.boolean(),
  held: z.string().nullable().describe('Why it cannot start by itself, such as a connection.'),
  webhook: z.boolean().describe('Whether POST /hooks/{id} starts it.'),
  needsInput: z.boolean().describe('Whether it has an InputPort, so that a caller must pass rows.'),
  cron: z.string().nullable(),
  after: z.array(z.string()).describe('The flows whose success starts this one.'),
  nextTick: timestamp.nullable(),
  defaultDate: z.string().nullable().describe('What a run started now without a date is about.'),
  recentRuns: z.array(runBriefSchema).describe('Newest first.'),
});
export type FlowSummary = z.infer<typeof flowSummarySchema>;

/** The query of `GET /api/flows`. */
export const flowFilterSchema = z.object({
  search: z.string().default('').describe('Part of an id, a name or a description.'),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).optional().describe('All of them by default.'),
});
export type FlowFilter = z.infer<typeof flowFilterSchema>;

export const flowPageSchema = z.object({
  items: z.array(flowSummarySchema).describe("By the project's `order`, and then by id."),
  total: z.int().describe('How many match the search.'),
});
export type FlowPage = z.infer<typeof flowPageSchema>;

/** `GET /api/flow-names` is `{ items }` of these. */
export const flowNameSchema = flowSummarySchema.pick({ id: true, name: true });
export type FlowName = z.infer<typeof flowNameSchema>;

/** `GET /api/flows/{id}/versions/{number}` */
export const flowVersionSchema = z.object({
  number: z.int(),
  createdAt: timestamp,
  source: z.string(),
  files: z.record(z.string(), z.string()).describe('The SQL and scripts that it refers to.'),
  definition: z.any() as z.ZodType<Flow>,
  summaries: z.record(z.string(), z.string()).describe('By node: its host, table or command.'),
});
export type FlowVersion = z.infer<typeof flowVersionSchema>;

const codeFiles = z.record(z.string(), z.string()).describe('SQL and scripts, by path.');

/** `GET /api/flows/{id}/source`: the files as they are on disk now. */
export const flowSourceSchema = z.object({
  file: z.string(),
  source: z.string(),
  files: codeFiles,
  revision: z.string().describe('Send this with a save. It is refused with 409 if out of date.'),
});
export type FlowSource = z.infer<typeof flowSourceSchema>;

/** The body of `PUT /api/flows/{id}/source`, whose reply is the new source. */
export const saveFlowSchema = z.strictObject({
  source: z.string(),
  files: codeFiles.default({}),
  revision: z.string(),
});

/** The body of `POST /api/flows`. The id is the one in the text. */
export const newFlowSchema = z.strictObject({
  source: z.string(),
  files: codeFiles.default({}),
  folder: z.string().default('.').describe('Where in the project to put the file.'),
});

/** `GET /api/flows/{id}/versions`, newest first. */
export const versionListSchema = z.object({
  items: z.array(z.object({ number: z.int(), createdAt: timestamp })),
});
export type VersionList = z.infer<typeof versionListSchema>;
