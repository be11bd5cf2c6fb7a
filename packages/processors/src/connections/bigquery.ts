import { z } from 'zod';
import { withBigQuery } from '../bigquery/api.ts';
import { defineConnection } from './connection.ts';
import { optionalText, optionalUrl } from './fields.ts';

const config = z.strictObject({
  project: z.string().min(1).meta({ description: 'The project that runs the jobs.' }),
  location: optionalText("The datasets' location, such as `EU`. By default `US`."),
  credentials: z.string().min(1).meta({
    description: "A service account's key: its JSON, or the file's full path.",
    widget: 'secret',
  }),
  url: optionalUrl('Another endpoint than `https://bigquery.googleapis.com`.'),
});

export type BigQueryConfig = z.infer<typeof config>;

export const bigQueryConnection = defineConnection({
  name: 'bigquery',
  description: 'A Google Cloud project with BigQuery.',
  config,
  test: (settings, { signal }) =>
    withBigQuery(settings, signal, async (api) => {
      await api.listDatasets();
      return `The datasets of ${settings.project} can be listed`;
    }),
});
