import { type Column, connectionField } from '@headrace/flow';
import { linesOf, quoteName, requireColumn, scanRows } from '@headrace/lake';
import { z } from 'zod';
import { kafkaConnection } from '../connections/kafka.ts';
import { topicField, withKafka } from '../kafka/client.ts';
import { rowsInput } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';

const ALL_REPLICAS = -1;

export const publishKafka = defineProcessor({
  name: 'PublishKafka',
  description: 'Sends each row to a topic, as a JSON object.',
  category: 'Put',
  aliases: ['PublishKafkaRecord', 'Produce'],
  input: { kind: 'rows', min: 1, many: false },
  outputs: {},
  settings: z.strictObject({
    connection: connectionField(kafkaConnection.name).meta({
      description: 'The Kafka cluster to send to.',
    }),
    topic: topicField,
    key: z.string().min(1).optional().meta({
      description: "The column that is each message's key. Rows with one key keep their order.",
      widget: 'column',
    }),
  }),
  example: { connection: 'kafka', topic: 'sales', key: 'shop' },
  hasSideEffects: () => true,
  summary: ({ topic }) => topic,

  async columns({ settings, inputs: [input] }) {
    if (input?.columns) keyOf(settings.key, input.columns);
    return {};
  },

  async run(context) {
    const { settings, inputs, lake, signal, memo, log } = context;
    const { topic } = settings;
    const { data } = rowsInput(inputs[0]);
    const config = await context.connection(kafkaConnection, settings.connection);
    let sent = Number(memo.value ?? 0);
    if (sent > 0) log.info(`Going on after the ${sent} rows that an earlier attempt sent`);
    // JSON holds no bare tab, so the first one ends the key.
    const lines = `
      select concat(to_json(${keyOf(settings.key, data.columns)}), chr(9), to_json(_headrace_row))
      from ${scanRows(data)} as _headrace_row offset ${sent}`;

    await withKafka(config, signal, async ({ library, options, own }) => {
      const producer = own(
        new library.Producer({ ...options, idempotent: true, acks: ALL_REPLICAS, retries: 5 }),
      );
      const metadata = await producer.metadata({ topics: [topic], autocreateTopics: true });
      const count = metadata.topics.get(topic)?.partitionsCount ?? 1;
      await lake.withSession(signal, async (session) => {
        for await (const batch of linesOf(session, lines)) {
          const messages = batch.map((line, index) => {
            const [text, value = ''] = line.split('\t');
            const key = text ? Buffer.from(JSON.parse(text)) : undefined;
            // As Java's producer chooses, so that others who write a key agree on its partition.
            const hash = key ? library.murmur2(key) & 0x7fffffff : sent + index;
            return { topic, key, value: Buffer.from(value), partition: hash % count };
          });
          await context.assertCurrent();
          await producer.send({ messages });
          sent += batch.length;
          await memo.save(sent);
        }
      });
    });
    return { rows: data.rows };
  },
});

function keyOf(key: string | undefined, columns: Column[]): string {
  if (key === undefined) return 'null::varchar';
  return `${quoteName(requireColumn(columns, key, ['key'], 'the input').name)}::varchar`;
}
