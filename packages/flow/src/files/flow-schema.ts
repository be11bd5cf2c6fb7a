import { IANAZone } from 'luxon';
import { z } from 'zod';
import { durationSchema } from '../duration.ts';
import { messageOf } from '../errors.ts';
import { parseCron } from '../time/cron.ts';
import { PERIOD_UNITS } from '../time/periods.ts';
import { paramsSchema } from './params.ts';

export const FLOW_VERSION = 2;
export const MAX_NODES = 1000;

export const flowIdSchema = z
  .string()
  .regex(/^[A-Za-z0-9][\w-]{0,99}$/, 'must be up to 100 letters, digits, - or _');

export const nodeIdSchema = z
  .string()
  .regex(/^[A-Za-z][\w-]{0,63}$/, 'must start with a letter and have only letters, digits, _ or -');

export const labelSchema = z
  .string()
  .regex(/^[a-z0-9][a-z0-9_-]{0,39}$/, 'must be up to 40 lower-case letters, digits, - or _');

export const secretNameSchema = z
  .string()
  .regex(/^[A-Za-z]\w{0,99}$/, 'must start with a letter and have only letters, digits or _');

/** One name or a list of them, read as a list. */
const names = z
  .union([z.string(), z.array(z.string())], { error: 'expected a name or a list of names' })
  .default([])
  .transform((value) => (typeof value === 'string' ? [value] : value));

const cronSchema = z.string().superRefine((cron, context) => {
  try {
    parseCron(cron);
  } catch (error) {
    context.addIssue({ code: 'custom', message: messageOf(error) });
  }
});

const zoneSchema = z
  .string()
  .refine(IANAZone.isValidZone, 'expected a zone such as Europe/Berlin or America/New_York');

const scheduleSchema = z.strictObject({
  cron: cronSchema.meta({
    description: 'Five fields, six with seconds first, or seven with a year last.',
    examples: ['0 12 * * *'],
  }),
  lag: z
    .int()
    .min(0)
    .max(10_000)
    .default(1)
    .describe('How many periods before its tick a run is about.'),
  catchUp: z
    .enum(['all', 'latest', 'none'])
    .default('all')
    .describe('Which of the ticks missed while no server ran get a run.'),
});

const nodeSchema = z.strictObject({
  use: z.string().describe('The processor.'),
  description: z.string().optional().meta({ widget: 'multiline' }),
  from: names.describe('The nodes whose output this one reads. "node.port" names another port.'),
  after: names.describe('Nodes to wait for, without reading their output.'),
  with: z.record(z.string(), z.unknown()).default({}).describe("The processor's settings."),
  when: z
    .union([z.string(), z.boolean()])
    .transform(String)
    .optional()
    .describe('A condition, such as nodes.sales.rows > 0. If it is false the node is skipped.'),
  runIf: z
    .enum(['success', 'no-failure', 'failure', 'always'])
    .default('success')
    .describe('How the nodes before this one must have ended for it to run.'),
  retry: z
    .strictObject({
      times: z.int().min(0).max(1000).describe('How many more attempts follow a failure.'),
      wait: durationSchema.default('10s').describe('The pause before each.'),
    })
    .optional(),
  timeout: durationSchema.optional().describe('An attempt that takes longer is stopped and fails.'),
  worker: labelSchema.optional().describe('Only workers that carry this label run the node.'),
  renamedFrom: nodeIdSchema.optional().meta({
    description: 'The name that the node had before. Its position and its loads follow it.',
    advanced: true,
  }),
});

const point = z.tuple([z.number(), z.number()]);

/** A flow file as written, in any version. `parseFlow` also brings it to the current one. */
export const flowSchema = z.strictObject({
  version: z.literal([1, FLOW_VERSION], { error: `expected ${FLOW_VERSION}` }),
  id: flowIdSchema,
  renamedFrom: flowIdSchema.optional().meta({
    description: 'The id that the flow had before. Its history, positions and loads follow it.',
    advanced: true,
  }),
  name: z.string().optional(),
  description: z.string().optional().meta({ widget: 'multiline' }),
  timezone: zoneSchema.default('UTC').meta({
    title: 'Time zone',
    description: 'Where periods begin and schedules tick.',
    widget: 'timezone',
  }),
  sqlTimezone: zoneSchema.optional().meta({
    title: 'Time zone of SQL',
    description: "The zone in which SQL reads a time that has none. By default the flow's.",
    widget: 'timezone',
    advanced: true,
  }),
  period: z.enum(PERIOD_UNITS).default('day').describe('The span of data that one run is about.'),
  schedule: scheduleSchema.optional(),
  after: names.describe('Start when all of these flows have succeeded for the same period.'),
  webhook: z
    .strictObject({
      secret: secretNameSchema.meta({
        description: 'The secret that callers must present.',
        widget: 'secret-name',
      }),
    })
    .optional()
    .describe('Start on POST /hooks/<id>.'),
  lateData: z
    .strictObject({ periods: z.int().min(1).max(1000) })
    .optional()
    .describe('With each tick, run again those of the last periods that were empty or short.'),
  publish: z
    .enum(['separately', 'together'])
    .optional()
    .meta({
      description: "When the flow's tables change. By default each does as its node runs.",
      choices: {
        separately: 'Each PutTable commits as soon as it has its rows',
        together: 'All PutTable nodes commit as one, and only if nothing has failed',
      },
    }),
  concurrency: z.int().min(1).optional().describe('The most runs of this flow at one time.'),
  deadline: durationSchema.optional().describe('Alert when a run is unfinished after this long.'),
  params: paramsSchema
    .default({})
    .describe('Values that each run is given: `{{ params.name }}` in settings, `$name` in SQL.'),
  nodes: z
    .record(nodeIdSchema, nodeSchema)
    .refine((nodes) => Object.keys(nodes).length <= MAX_NODES, `at most ${MAX_NODES} are allowed`),
  layout: z.record(z.string(), point).default({}).describe('Positions on the canvas, by node.'),
  notes: z
    .array(z.strictObject({ text: z.string(), at: point, size: point.optional() }))
    .default([])
    .describe('Notes on the canvas.'),
});

/** A flow file with its defaults filled in. */
export type Flow = z.output<typeof flowSchema>;
export type FlowNode = z.output<typeof nodeSchema>;
export type Schedule = z.output<typeof scheduleSchema>;
