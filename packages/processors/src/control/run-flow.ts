import { type FlowCall, PermanentError, SettingError } from '@headrace/flow';
import { z } from 'zod';
import { rowsInput } from '../lake-settings.ts';
import { defineProcessor, type RunContext } from '../processor.ts';
import { scalarSchema } from '../scalar.ts';

const MAX_ROWS = 1000;

const settings = z.strictObject({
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
  forEachRow: z
    .boolean()
    .default(false)
    .meta({
      description:
        `Run the flow once for each row of the input, up to ${MAX_ROWS}. A column named \`date\` ` +
        'gives the period, and each other column a param.',
    }),
});

export const runFlow = defineProcessor({
  name: 'RunFlow',
  description: 'Runs another flow, once or for each row, and waits without holding a worker.',
  category: 'Control',
  aliases: ['Subflow', 'Sub-workflow', 'Call', 'For each', 'Loop'],
  settings,
  example: { flow: 'publish-sales', params: { region: 'emea' } },
  input: { kind: 'files', min: 0, many: false },
  outputs: {},
  hasSideEffects: () => true,
  summary: ({ flow, forEachRow }) => (forEachRow ? `${flow}, for each row` : flow),
  changesTables: async () => undefined,

  async run(context) {
    context.signal.throwIfAborted();
    const { forEachRow, ...call } = context.settings;
    return {
      calls: forEachRow ? await callsByRow(context) : [{ ...call, input: context.inputs[0]?.data }],
    };
  },
});

async function callsByRow(context: RunContext<z.infer<typeof settings>>): Promise<FlowCall[]> {
  const { settings, inputs, lake, signal } = context;
  if (!inputs[0]) throw new SettingError(['forEachRow'], 'forEachRow needs an input in "from"');
  const { data } = rowsInput(inputs[0]);
  if (data.rows > MAX_ROWS) {
    throw new PermanentError(`forEachRow takes up to ${MAX_ROWS} rows, and there are ${data.rows}`);
  }
  const { columns, rows } = await lake.readRows(data, { limit: MAX_ROWS, signal });
  return rows.map((row) => {
    // A null leaves the param to the node's own value, or to its default.
    const cells = columns.map(({ name }, index) => [name, row[index] ?? null] as const);
    const { date, ...own } = Object.fromEntries(cells.filter(([, value]) => value !== null));
    return {
      flow: settings.flow,
      date: date === undefined ? settings.date : String(date),
      params: { ...settings.params, ...own },
      key: JSON.stringify(own),
    };
  });
}
