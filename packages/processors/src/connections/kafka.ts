import { z } from 'zod';
import { withKafka } from '../kafka/client.ts';
import { defineConnection } from './connection.ts';
import { hostListField, optionalSecret, optionalText, tlsFields } from './fields.ts';

const config = z.strictObject({
  brokers: hostListField('Some of its brokers, as `host:9092`, with commas between.'),
  user: optionalText('With a user, the connection logs in by SASL.'),
  password: optionalSecret("The user's password. With `PLAIN`, only TLS hides it."),
  mechanism: z.enum(['PLAIN', 'SCRAM-SHA-256', 'SCRAM-SHA-512']).default('PLAIN').meta({
    description: 'The SASL mechanism.',
  }),
  ...tlsFields,
});

export type KafkaConfig = z.infer<typeof config>;

export const kafkaConnection = defineConnection({
  name: 'kafka',
  description: 'A Kafka cluster.',
  config,
  test: (settings, { signal }) =>
    withKafka(settings, signal, async ({ library, options, own }) => {
      const { brokers } = await own(new library.Base(options)).metadata({ topics: [] });
      return `The cluster answered, and has ${brokers.size} ${brokers.size === 1 ? 'broker' : 'brokers'}`;
    }),
});
