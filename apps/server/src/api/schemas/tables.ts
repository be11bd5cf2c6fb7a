import { z } from 'zod';
import { tableSummarySchema } from './catalog.ts';
import { columnSchema, timestamp } from './common.ts';

const writerSchema = z
  .object({ run: z.string(), flow: z.string(), node: z.string(), date: z.string() })
  .nullable()
  .describe("From the file's footer. Null if something else wrote it.");

/** `GET /api/table-stats` is `{ items }` of these. */
export const tableStatsSchema = tableSummarySchema.extend({
  commit: z.string().describe('Differs after every write.'),
  updatedAt: timestamp,
  rows: z.int(),
  bytes: z.int(),
  partitionCount: z.int(),
  writer: writerSchema.describe('Of the newest file.'),
  problem: z.string().nullable().describe('Why its files cannot be read. The counts are then 0.'),
});
export type TableStats = z.infer<typeof tableStatsSchema>;

export const partitionSchema = z.object({
  path: z.string().describe('Such as `year=2021/month=3`. Empty without partition columns.'),
  rows: z.int(),
  bytes: z.int(),
  writtenAt: timestamp,
  writer: writerSchema,
});
export type Partition = z.infer<typeof partitionSchema>;

export const columnProfileSchema = columnSchema.extend({
  nulls: z.int(),
  distinct: z.int(),
  min: z.string().nullable(),
  max: z.string().nullable(),
  mean: z.number().nullable(),
  histogram: z.array(z.int()).describe('For numbers and times: rows in equal steps, least first.'),
  top: z.array(z.object({ value: z.string(), rows: z.int() })).describe('For other types.'),
});
export type ColumnProfile = z.infer<typeof columnProfileSchema>;

export const profileSchema = z.object({
  rows: z.int().describe('How many were read. Of a large table, only some partitions are.'),
  estimated: z.boolean().describe('Whether `distinct` is an estimate.'),
  columns: z.array(columnProfileSchema),
});
export type Profile = z.infer<typeof profileSchema>;

export const lineageSchema = z.object({
  nodes: z.array(
    z.object({
      id: z.string().describe('What `edges` know it by.'),
      kind: z.enum(['connection', 'host', 'file', 'flow', 'table', 'dashboard']),
      name: z.string(),
      label: z.string(),
      missing: z.boolean().describe('It is named, but does not exist yet.'),
    }),
  ),
  edges: z.array(
    z.object({
      from: z.string(),
      to: z.string(),
      kind: z.enum(['data', 'calls', 'after']).describe('For `after`, `to` runs after `from`.'),
    }),
  ),
});
export type Lineage = z.infer<typeof lineageSchema>;
export type LineageNode = Lineage['nodes'][number];
export type LineageEdge = Lineage['edges'][number];
