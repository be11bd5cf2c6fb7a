import { z } from 'zod';
import { defineProcessor } from '../processor.ts';
import { scalarSchema } from '../scalar.ts';

export const logMessage = defineProcessor({
  name: 'LogMessage',
  description: "Writes a line to the run's log, and passes its input on unchanged.",
  category: 'Control',
  aliases: ['Print'],
  settings: z.strictObject({
    message: scalarSchema.meta({ description: 'What to write.', widget: 'multiline' }),
    level: z.enum(['info', 'warn', 'error']).default('info').meta({
      description: 'How the line is marked. No level fails the run.',
    }),
  }),
  example: { message: 'Loaded {{ nodes.save.rows }} rows for {{ date }}' },
  input: { kind: 'files', min: 0, many: false },
  outputs: { out: 'input' },
  hasSideEffects: () => false,
  summary: ({ message }) => String(message),
  columns: async ({ inputs }) => ({ out: inputs[0]?.columns }),

  async run({ settings, inputs: [input], log, signal }) {
    signal.throwIfAborted();
    log[settings.level](String(settings.message));
    return { outputs: { out: input?.data ?? { kind: 'files', files: [] } } };
  },
});
