import { z } from 'zod';
import { durationSchema } from '../duration.ts';
import { UserError } from '../errors.ts';
import { parseYamlFile, type YamlFile } from './yaml-file.ts';

export const PROJECT_FILE = 'headrace.yaml';

const connectionSchema = z.looseObject({
  type: z.string(),
  concurrency: z.int().min(1).optional().describe('The most tasks that use it at one time.'),
});

export const ALERT_KINDS = ['failure', 'lateness', 'recovery', 'low-disk', 'warning'] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];

const alertFilter = {
  on: z.array(z.enum(ALERT_KINDS)).default([...ALERT_KINDS]),
  flows: z.array(z.string()).optional(),
};

const channelSchema = z.union([
  z.strictObject({ webhook: z.string(), ...alertFilter }),
  z.strictObject({
    email: z.union([z.string(), z.array(z.string()).min(1)]),
    from: z.string(),
    smtp: z.string(),
    username: z.string().optional(),
    password: z.string().optional(),
    ...alertFilter,
  }),
]);
export type AlertChannel = z.output<typeof channelSchema>;

export const projectSchema = z.strictObject({
  version: z.literal(1),
  connections: z
    .record(
      z.string().regex(/^[A-Za-z][\w-]*$/, 'must start with a letter and have no spaces'),
      connectionSchema,
    )
    .default({}),
  /** Folders whose flows and dashboards are listed before the rest. */
  order: z.array(z.string().min(1)).default([]),
  /** Folders that an operator's params may name, besides the project's own. */
  allowPaths: z.array(z.string().min(1)).default([]),
  alerts: z
    .strictObject({
      to: z.array(channelSchema).default([]),
      minFreeGigabytes: z.number().min(0).default(5),
    })
    .prefault({}),
  retention: z
    .strictObject({
      work: durationSchema.default('7d'),
      /** What each flow's work files may take. */
      workGigabytes: z.number().min(0).default(10),
      logs: durationSchema.default('90d'),
      history: durationSchema.default('400d'),
      tables: durationSchema.default('7d'),
      /** What each table's history may take, beyond one copy of the table. */
      tableGigabytes: z.number().min(0).default(2),
    })
    .prefault({}),
});

export type ProjectConfig = z.output<typeof projectSchema>;
export type ConnectionEntry = z.output<typeof connectionSchema>;

export function parseProject(source: string): YamlFile<ProjectConfig> {
  return parseYamlFile(source, projectSchema);
}

const REFERENCE = /\$\$\{|\$\{(\w+)(?::-([^}]*))?\}|\{\{\s*secrets\.(\w+)\s*\}\}/g;

export interface References {
  env: Record<string, string | undefined>;
  secret(name: string): string;
}

/**
 * Fills in `${NAME}`, `${NAME:-default}` and `{{ secrets.NAME }}` in one pass, so that a value is
 * never read as a reference itself. `$${` stands for a literal `${`.
 */
export function expandReferences(text: string, { env, secret }: References): string {
  return text.replace(REFERENCE, (_, variable?: string, fallback?: string, name?: string) => {
    if (name !== undefined) return secret(name);
    if (variable === undefined) return '${';
    const value = env[variable] || fallback;
    if (value === undefined) throw new UserError(`the environment variable ${variable} is not set`);
    return value;
  });
}
