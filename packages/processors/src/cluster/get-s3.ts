import { connectionField } from '@headrace/flow';
import { z } from 'zod';
import { s3Connection } from '../connections/s3.ts';
import { defineProcessor } from '../processor.ts';
import { getFields, getFiles } from '../stores/get-files.ts';
import { openS3 } from '../stores/s3-store.ts';

export const getS3 = defineProcessor({
  name: 'GetS3',
  description: 'Downloads files from S3, MinIO or GCS, and leaves them there.',
  category: 'Cluster',
  aliases: ['MinIO', 'GCS', 'Bucket'],
  settings: z.strictObject({
    connection: connectionField(s3Connection.name).meta({ description: 'Where to read.' }),
    ...getFields,
  }),
  example: { connection: 's3', path: '/exports/{{ date }}/*.csv' },
  input: null,
  outputs: { out: 'files' },
  hasSideEffects: () => false,
  summary: ({ path }) => path,

  async run(context) {
    const config = await context.connection(s3Connection, context.settings.connection);
    return getFiles(context, await openS3(config, context.signal));
  },
});
