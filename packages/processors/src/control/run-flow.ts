import { z } from 'zod';
import { defineProcessor } from '../processor.ts';
import { scalarSchema } from '../scalar.ts';

export const runFlow = defineProcessor({
  name: 'RunFlow',
  description: 'Runs another flow, passing it any rows, and waits without holding a worker.',
  category: 'Control',
  aliases: ['Subflow', 'Sub-workflow', 'Call'],
  settings: z.strictObject({
    flow: z
      .string()
      .min(1, 'must not be empty')
      .meta({ description: 'The id of the flow to run.', widget: 'flow' }),
    date: z.string().min(1, 'must not be empty').optional().meta({
      description: "The period to run it for. By default, the one in which this run's starts.",
    }),
    params: z.record(z.string(), scalarSchema).optional().meta({
      description: "Values for the flow's params.",
    }),
  }),
  example: { flow: 'publish-sales', params: { region: 'emea' } },
  input: { kind: 'rows', min: 0, many: false },
  outputs: {},
  hasSideEffects: () => true,
  summary: ({ flow }) => flow,

  async run({ settings, inputs, signal }) {
    signal.throwIfAborted();
    return { calls: [{ ...settings, input: inputs[0]?.data }] };
  },
});
