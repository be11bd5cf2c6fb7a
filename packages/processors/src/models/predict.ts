import { join } from 'node:path';
import { PermanentError, SettingError } from '@headrace/flow';
import { findColumn, nameList, quoteText, scanRows, writeRows } from '@headrace/lake';
import { z } from 'zod';
import { rowsInput } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';
import { withBins } from './features.ts';
import { toLeaves } from './route.ts';
import { findVersion, loadModel, modelName, modelVersion } from './store.ts';
import { majorityOf, total } from './tree.ts';

const ADDED = ['prediction', 'probability'];

export const predict = defineProcessor({
  name: 'Predict',
  description:
    "Adds a model's `prediction`, and the `probability` of the class looked for or, among many, predicted.",
  category: 'Transform',
  aliases: ['Score', 'Classify', 'Forecast'],
  settings: z.strictObject({
    model: modelName.meta({ description: 'A name that TrainModel has stored.' }),
    version: modelVersion.optional().meta({
      description:
        "Such as `{{ nodes.train.version }}`. By default the latest trained for the run's period or before.",
    }),
  }),
  example: { model: 'late-orders' },
  input: { kind: 'rows', min: 1, many: false },
  outputs: { out: 'rows' },
  hasSideEffects: () => false,
  summary: ({ model }) => model,

  async columns({ settings, inputs: [input], lake }) {
    const version = settings.version ?? (await findVersion(lake.dataDir, settings.model, '9999'));
    const model =
      version && (await loadModel(lake.dataDir, settings.model, version).catch(() => undefined));
    if (!model || !input?.columns) return {};
    const kept = input.columns.filter(({ name }) => !ADDED.includes(name.toLowerCase()));
    return {
      out: [
        ...kept,
        { name: 'prediction', type: model.label.type },
        { name: 'probability', type: 'DOUBLE' },
      ],
    };
  },

  async run({ settings, inputs, lake, task, workDir, signal }) {
    const { data } = rowsInput(inputs[0]);
    const version =
      settings.version ?? (await findVersion(lake.dataDir, settings.model, task.date));
    if (!version) {
      throw new SettingError(
        ['model'],
        `no model "${settings.model}" has been trained for ${task.date} or before`,
      );
    }
    const { label, classes, features, tree } = await loadModel(
      lake.dataDir,
      settings.model,
      version,
    );
    const absent = features.find(({ name }) => !findColumn(data.columns, name));
    if (absent)
      throw new PermanentError(
        `the model needs the column "${absent.name}", which the input lacks`,
      );

    const kept = data.columns
      .map(({ name }) => name)
      .filter((name) => !ADDED.includes(name.toLowerCase()));
    const out = await lake.withSession(signal, async (session) => {
      const binned = await withBins(session, scanRows(data), features);
      const { scan, leaves } = toLeaves(binned, features, tree);
      const predictions = leaves.map(({ counts }) => quoteText(classes[majorityOf(counts)] ?? ''));
      const probabilities = leaves.map(
        ({ counts }) =>
          (counts[classes.length === 2 ? 1 : majorityOf(counts)] ?? 0) / total(counts),
      );
      const sql = `
        select ${nameList(kept)},
          [${predictions.join()}][_node]::${label.type} as prediction,
          ([${probabilities.map((it) => it.toExponential()).join()}]::double[])[_node] as probability
        from ${scan}`;
      return writeRows(session, sql, join(workDir, 'rows.parquet'));
    });
    return { outputs: { out }, result: { version } };
  },
});
