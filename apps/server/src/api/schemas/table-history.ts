import { z } from 'zod';
import { timestamp } from './common.ts';

const counts = {
  added: z.int(),
  changed: z.int().describe('Rows to which an upsert gave other values.'),
  removed: z.int(),
};

export const tableVersionSchema = z.object({
  version: z.int(),
  at: timestamp,
  action: z
    .string()
    .describe(
      "PutTable's mode, or `undo`, `restore` or `drop`. " +
        '`earlier` is the table as a release without history left it.',
    ),
  run: z.string().nullable().describe('The run that wrote it. The next three are its too.'),
  flow: z.string().nullable(),
  node: z.string().nullable(),
  date: z.string().nullable(),
  by: z.string().nullable().describe('Who asked for an undo, a restore or a drop.'),
  undoes: z.string().nullable().describe('The run that an undo took back.'),
  restores: z.int().nullable().describe('The version that a restore went back to.'),
  ...counts,
  rows: z.int().nullable().describe('How many the table then had. Null if there was no table.'),
  warnings: z.array(z.string()),
});
export type TableVersion = z.infer<typeof tableVersionSchema>;

export const tableVersionsSchema = z.object({
  items: z.array(tableVersionSchema).describe('Newest first.'),
  total: z.int(),
});

export const historyCostsSchema = z.object({
  retention: z.object({ tables: z.string(), tableGigabytes: z.number() }),
  items: z.array(
    z.object({
      name: z.string(),
      version: z.int().describe('The newest.'),
      versions: z.int().describe('How many are kept.'),
      historyBytes: z.int(),
      droppedAt: timestamp.nullable().describe('Restoring `version` − 1 brings the table back.'),
    }),
  ),
});
export type HistoryCosts = z.infer<typeof historyCostsSchema>;

export const tableChangeSchema = z.object({
  table: z.string(),
  ...counts,
  version: z.int().nullable().describe('The last that it made. Null once that is no longer kept.'),
});
export type TableChange = z.infer<typeof tableChangeSchema>;

export const runChangesSchema = z.object({
  items: z.array(tableChangeSchema).describe('With those of the flows that the run called.'),
});

export const undoPlanSchema = z.object({
  tables: z
    .array(z.object({ table: z.string(), ...counts, drops: z.boolean() }))
    .describe('What the undo does to each table. It drops one that the run created.'),
  positions: z
    .array(z.object({ flow: z.string(), node: z.string() }))
    .describe('The readers whose batch the next run reads again.'),
  remains: z.array(z.string()).describe('What the run did that an undo cannot take back.'),
  obstacles: z
    .array(z.object({ message: z.string(), runs: z.array(z.string()) }))
    .describe('Why it is refused, with the runs to undo first. Empty if it can go ahead.'),
});
export type UndoPlan = z.infer<typeof undoPlanSchema>;
