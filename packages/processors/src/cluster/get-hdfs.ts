import { connectionField } from '@headrace/flow';
import { z } from 'zod';
import { quietForField } from '../changing-files.ts';
import { hdfsConnection } from '../connections/hdfs.ts';
import { defineProcessor } from '../processor.ts';
import { getFields, getFiles } from '../stores/get-files.ts';
import { openHdfs } from '../stores/hdfs-store.ts';

export const getHdfs = defineProcessor({
  name: 'GetHDFS',
  description: 'Downloads files from HDFS, through WebHDFS or HttpFS, and leaves them there.',
  category: 'Cluster',
  aliases: ['Hadoop'],
  settings: z.strictObject({
    connection: connectionField(hdfsConnection.name).meta({ description: 'Where to read.' }),
    ...getFields,
    quietFor: quietForField,
  }),
  example: { connection: 'hdfs', path: '/exports/{{ date }}/*.csv' },
  input: null,
  outputs: { out: 'files' },
  hasSideEffects: () => false,
  summary: ({ path }) => path,

  async run(context) {
    const config = await context.connection(hdfsConnection, context.settings.connection);
    return getFiles(context, await openHdfs(config, context.signal));
  },
});
