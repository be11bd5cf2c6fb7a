import { type Column, type Done, SettingError } from '@headrace/flow';
import {
  findColumn,
  quoteName,
  quoteText,
  requireColumn,
  type Session,
  scanRows,
} from '@headrace/lake';
import { z } from 'zod';
import { rowsInput } from '../lake-settings.ts';
import { defineProcessor, type RunContext } from '../processor.ts';
import { evaluate } from './evaluate.ts';
import { isNumeric } from './features.ts';
import { modelName, saveModel } from './store.ts';
import { classesOf, type Training, train } from './train.ts';

const settings = z.strictObject({
  model: modelName.meta({ description: 'The name to store it under. Each training is a version.' }),
  label: z.string().min(1).meta({
    description:
      'The column to predict. Of two values the greater, such as 1 or true, is the one looked for.',
    widget: 'column',
  }),
  features: z.array(z.string().min(1)).min(1).max(200).meta({
    description:
      'The columns to predict from. Numbers are compared by size, and all else by value.',
    widget: 'columns',
  }),
  categorical: z.array(z.string().min(1)).default([]).meta({
    description: 'Those of the features whose numbers are only names, such as ids.',
    widget: 'columns',
  }),
  time: z.string().min(1).meta({
    description: 'A date or time column. The latest rows are held back to measure the model.',
    widget: 'column',
  }),
  testFrom: z.string().min(1).optional().meta({
    description: 'The first time that is held back. By default the latest fifth of the rows is.',
  }),
  maxDepth: z
    .int()
    .min(1)
    .max(14)
    .default(8)
    .meta({ description: 'The most questions on the way to a leaf.' }),
  minLeafRows: z
    .int()
    .min(1)
    .default(50)
    .meta({ description: 'The fewest rows that a leaf may rest on.' }),
  refit: z.boolean().default(true).meta({
    description: 'After measuring, train again on all the rows, and store that model.',
    advanced: true,
  }),
});

type Settings = z.infer<typeof settings>;

export const trainModel = defineProcessor({
  name: 'TrainModel',
  description: 'Trains a decision-tree classifier, measures it on later rows, and stores it.',
  category: 'Transform',
  aliases: ['Decision tree', 'Machine learning', 'Classifier'],
  settings,
  example: {
    model: 'late-orders',
    label: 'is_late',
    features: ['shop', 'hour', 'weight'],
    time: 'ordered_at',
  },
  input: { kind: 'rows', min: 1, many: false },
  outputs: {},
  hasSideEffects: () => true,
  summary: ({ model }) => model,

  async columns({ settings, inputs: [input] }) {
    if (input?.columns) planTraining(settings, input.columns);
    return {};
  },

  run: (context) =>
    context.lake.withSession(context.signal, (session) => trainAndStore(context, session)),
});

function planTraining(
  settings: Settings,
  columns: Column[],
): Omit<Training, 'classes'> & { time: Column } {
  const named = (name: string, ...path: (string | number)[]): Column =>
    requireColumn(columns, name, path, 'the input');
  const label = named(settings.label, 'label');
  const categorical = settings.categorical.map((name, index) => named(name, 'categorical', index));
  const features = settings.features.map((name, index) => {
    const column = named(name, 'features', index);
    if (column === label)
      throw new SettingError(['features', index], 'the label cannot be a feature');
    return { name: column.name, isCategorical: !isNumeric(column) || categorical.includes(column) };
  });
  const stray = categorical.findIndex(({ name }) => !findColumn(features, name));
  if (stray >= 0)
    throw new SettingError(['categorical', stray], 'add this column to "features" too');
  return { ...settings, label, features, time: named(settings.time, 'time') };
}

async function trainAndStore(context: RunContext<Settings>, session: Session): Promise<Done> {
  const { settings, inputs, lake, task, log } = context;
  const { data } = rowsInput(inputs[0]);
  const plan = planTraining(settings, data.columns);
  const time = quoteName(plan.time.name);
  const all = `(from ${scanRows(data)} where ${quoteName(plan.label.name)} is not null and ${time} is not null)`;
  const testFrom = settings.testFrom ?? (await latestFifth(session, all, time));
  const cut = `${quoteText(testFrom ?? '')}::${plan.time.type}`;
  const [sides] =
    testFrom === undefined
      ? []
      : await session.all<{ both: boolean }>(
          `select min(${time}) < ${cut} and max(${time}) >= ${cut} as "both" from ${all}`,
        );
  if (!sides?.both) {
    const reason = 'there are too few rows to train on some and test on later ones';
    return { shortfall: { kind: 'empty', reason } };
  }

  const training = { ...plan, classes: await classesOf(session, all, plan.label.name) };
  const measured = await train(session, `(from ${all} where ${time} < ${cut})`, training);
  const report = {
    ...(await evaluate(session, `(from ${all} where ${time} >= ${cut})`, measured)),
    testFrom: testFrom ?? '',
  };
  const classifier = settings.refit ? await train(session, all, training) : measured;
  await context.assertCurrent();
  const version = await saveModel(lake.dataDir, settings.model, task.date, {
    ...classifier,
    report,
  });
  const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
  log.info(
    `Accuracy ${percent(report.scores.accuracy)} on ${report.testRows} rows from ${testFrom} on. ` +
      `Always saying ${report.baseline.class} gives ${percent(report.baseline.scores.accuracy)}`,
  );
  return {
    rows: report.trainRows + report.testRows,
    result: { model: settings.model, version, report },
  };
}

async function latestFifth(
  session: Session,
  scan: string,
  time: string,
): Promise<string | undefined> {
  const [found] = await session.all<{ cut: string | null }>(`
    select coalesce(min(moment) filter (before >= 0.8), max(moment))::varchar as cut from (
      select moment, (sum(rows) over (order by moment) - rows) / sum(rows) over () as before
      from (select ${time} as moment, count(*) as rows from ${scan} group by 1)
    )`);
  return found?.cut ?? undefined;
}
