import { connectionField } from '@headrace/flow';
import { z } from 'zod';
import { hdfsConnection } from '../connections/hdfs.ts';
import { defineProcessor } from '../processor.ts';
import { openHdfs } from '../stores/hdfs-store.ts';
import { putColumns, putFields, putFiles } from '../stores/put-files.ts';

export const putHdfs = defineProcessor({
  name: 'PutHDFS',
  description: 'Uploads files or rows to HDFS, through WebHDFS or HttpFS.',
  category: 'Cluster',
  aliases: ['Hadoop'],
  settings: z.strictObject({
    connection: connectionField(hdfsConnection.name).meta({ description: 'Where to write.' }),
    ...putFields,
  }),
  example: { connection: 'hdfs', path: '/raw/sales/', partitionBy: ['day'] },
  input: { kind: 'files', min: 1, many: false },
  outputs: { out: 'input' },
  hasSideEffects: () => true,
  summary: ({ path }) => path,
  columns: (context) => putColumns(context),

  async run(context) {
    const config = await context.connection(hdfsConnection, context.settings.connection);
    return putFiles(context, await openHdfs(config, context.signal));
  },
});
