import { ROLES } from '@headrace/flow';
import { z } from 'zod';
import { timestamp } from './common.ts';

export const roleSchema = z.enum(ROLES);

/** `GET /auth/options`: what the login screen may know. */
export interface LoginOptions {
  /** Whether there are users. */
  passwords: boolean;
  demo: boolean;
}

/** `GET /api/users` is `{ items }` of these. */
export const userSchema = z.object({ name: z.string(), role: roleSchema, createdAt: timestamp });
export type User = z.infer<typeof userSchema>;

/** `GET /api/tokens` is `{ items }` of these: your own, or for an admin everyone's. */
export const tokenSchema = z.object({
  id: z.string(),
  name: z.string(),
  owner: z.string().nullable().describe('Null for the holder of the start-up token.'),
  role: roleSchema,
  createdAt: timestamp,
  usedAt: timestamp.nullable(),
  expiresAt: timestamp.nullable(),
});
export type Token = z.infer<typeof tokenSchema>;

/** `GET /api/audit`, newest first. */
export const auditPageSchema = z.object({
  items: z.array(
    z.object({
      number: z.int(),
      at: timestamp,
      actor: z.string(),
      address: z.string().nullable(),
      action: z.string(),
      target: z.string(),
      outcome: z.enum(['done', 'refused', 'failed']),
    }),
  ),
  next: z.string().nullable().describe('Pass this as "cursor" for the next page.'),
});
export type AuditPage = z.infer<typeof auditPageSchema>;

/** `GET /api/secrets` is `{ items }` of these. No route gives a secret's value. */
export const secretSummarySchema = z.object({
  name: z.string(),
  source: z.enum(['stored', 'environment']).describe('The environment wins when both have it.'),
  updatedAt: timestamp.nullable(),
});
export type SecretSummary = z.infer<typeof secretSummarySchema>;
