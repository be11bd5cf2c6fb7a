import { z } from 'zod';
import { withCassandra } from '../databases/cassandra.ts';
import { defineConnection } from './connection.ts';
import { hostListField, optionalSecret, optionalText, tlsFields } from './fields.ts';

const config = z.strictObject({
  hosts: hostListField('Some of its nodes, as `host:9042`, with commas between.'),
  dataCenter: z.string().min(1).default('datacenter1').meta({
    description: 'The data center whose nodes take the writes.',
  }),
  user: optionalText('The user to log in as.'),
  password: optionalSecret("The user's password."),
  ...tlsFields,
});

export type CassandraConfig = z.infer<typeof config>;

export const cassandraConnection = defineConnection({
  name: 'cassandra',
  description: 'A Cassandra cluster.',
  config,
  test: (settings, { signal }) =>
    withCassandra(settings, signal, async (client) => {
      const { rows } = await client.execute('select release_version from system.local');
      return `Cassandra ${rows[0]?.release_version} answered`;
    }),
});
