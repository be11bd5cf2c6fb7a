import { connectionField } from '@headrace/flow';
import { z } from 'zod';
import { s3Connection } from '../connections/s3.ts';
import { defineProcessor } from '../processor.ts';
import { putColumns, putFields, putFiles } from '../stores/put-files.ts';
import { openS3 } from '../stores/s3-store.ts';

export const putS3 = defineProcessor({
  name: 'PutS3',
  description: 'Uploads files or rows to S3, MinIO or GCS.',
  category: 'Cluster',
  aliases: ['MinIO', 'GCS', 'Bucket'],
  settings: z.strictObject({
    connection: connectionField(s3Connection.name).meta({ description: 'Where to write.' }),
    ...putFields,
  }),
  example: { connection: 's3', path: '/raw/sales/', partitionBy: ['day'] },
  input: { kind: 'files', min: 1, many: false },
  outputs: { out: 'input' },
  hasSideEffects: () => true,
  summary: ({ path }) => path,
  columns: (context) => putColumns(context),

  async run(context) {
    const config = await context.connection(s3Connection, context.settings.connection);
    return putFiles(context, await openS3(config, context.signal));
  },
});
