import type { FieldSchema } from '@headrace/flow';
import { z } from 'zod';
import { json } from './common.ts';

/** `GET /api/connections` is `{ items }` of these. */
export const connectionSummarySchema = z.object({
  name: z.string(),
  type: z.string(),
  problem: z.string().nullable().describe('Why it is not set up.'),
  flows: z.array(z.string()).describe('Those that use it.'),
});
export type ConnectionSummary = z.infer<typeof connectionSummarySchema>;

/** `GET /api/connection-types` is `{ items }` of these. */
export interface ConnectionTypeInfo {
  name: string;
  description: string;
  settings: FieldSchema;
}

/** An entry of `headrace.yaml` as it is written, with its variables and secrets only named. */
export const connectionEntrySchema = z.object({ type: z.string() }).catchall(json);

/** `GET /api/connections/{name}`, and the body of its `PUT`. */
export const connectionSchema = z.object({
  entry: connectionEntrySchema,
  revision: z.string().nullable().describe('Of the entry that an edit began from. Null if new.'),
});
export type Connection = z.infer<typeof connectionSchema>;

/** The reply of `POST /api/connections/test`, whose body is `{ entry }`. */
export const connectionTestSchema = z.object({ ok: z.boolean(), message: z.string() });
export type ConnectionTest = z.infer<typeof connectionTestSchema>;
