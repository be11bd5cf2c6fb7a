import { z } from 'zod';
import { checkHdfs } from '../stores/hdfs-store.ts';
import { defineConnection } from './connection.ts';
import { isWebAddress, optionalSecret, optionalText } from './fields.ts';

const config = z.strictObject({
  url: z
    .string()
    .refine(
      (urls) => urls.split(',').every(isWebAddress),
      'expected an address like http://host:9870',
    )
    .meta({
      title: 'URL',
      description:
        "A NameNode's or HttpFS's web address. For failover, all NameNodes, with commas.",
    }),
  user: optionalText('The user to act as, on a cluster without Kerberos.'),
  token: optionalSecret('A delegation token, for a cluster with Kerberos.'),
  fileSystem: optionalText(
    'What Spark and Impala call this HDFS, such as `hdfs://nameservice`. By default their own.',
  ),
  hosts: z.record(z.string(), z.string()).optional().meta({
    description:
      "For each DataNode's `host` or `host:port`, the address that reaches it from here.",
  }),
});

export type HdfsConfig = z.infer<typeof config>;

export const hdfsConnection = defineConnection({
  name: 'hdfs',
  description: 'HDFS, through WebHDFS or HttpFS.',
  config,
  test: (settings, { signal }) => checkHdfs(settings, signal),
});
