import { join } from 'node:path';
import { connectionField, type Outcome, PermanentError, UserError } from '@headrace/flow';
import {
  convertMessages,
  MESSAGE_COLUMNS,
  outputColumns,
  REJECTED_MESSAGE_COLUMNS,
} from '@headrace/lake';
import { z } from 'zod';
import { kafkaConnection } from '../connections/kafka.ts';
import { columnsField, resolvedColumns } from '../declared-columns.ts';
import { topicField, withKafka } from '../kafka/client.ts';
import {
  describeRanges,
  type Offsets,
  type Range,
  shareOut,
  sizeOf,
  toOffsets,
} from '../kafka/ranges.ts';
import { openTopic } from '../kafka/read-topic.ts';
import { spoolMessages } from '../kafka/spool.ts';
import { positionField } from '../lake-settings.ts';
import { defineProcessor, type RunContext } from '../processor.ts';

const settings = z.strictObject({
  connection: connectionField(kafkaConnection.name).meta({
    description: 'The Kafka cluster to read from.',
  }),
  topic: topicField,
  columns: columnsField(
    "The members of each message's JSON object to keep, by their exact names, each with its type. " +
      'Without this, the text is the column `value`.',
  ),
  start: z.enum(['earliest', 'latest']).default('earliest').meta({
    description: "Where the flow's first run begins. Later ones go on from the run before.",
  }),
  maxMessages: z.int().positive().default(100_000).meta({
    description: 'The most that one run reads. The rest are left for the next.',
  }),
  skipLost: z.boolean().default(false).meta({
    description: 'Whether to go on when Kafka has deleted messages before they were read.',
    advanced: true,
  }),
  position: positionField('By default the topic.'),
});

type Context = RunContext<z.infer<typeof settings>>;

/** Where a batch ends. Where it starts is there too, for partitions that no batch has had before. */
type Mark = { starts: Offsets; ends: Offsets };

export const consumeKafka = defineProcessor({
  name: 'ConsumeKafka',
  description: 'Reads the messages that have come to a topic since the last run.',
  category: 'Get',
  aliases: ['ConsumeKafkaRecord', 'Stream'],
  input: null,
  outputs: { out: 'rows', rejected: 'rows' },
  settings,
  example: { connection: 'kafka', topic: 'sales', columns: { shop: 'text', amount: 'double' } },
  hasSideEffects: () => false,
  batchSource: ['connection'],
  carriesOn: ({ connection, topic }) => [connection, topic],
  summary: ({ topic }) => topic,

  async columns(context) {
    const columns = (await resolvedColumns(context)) ?? [{ name: 'value', type: 'VARCHAR' }];
    const out = [...outputColumns(columns, undefined), ...MESSAGE_COLUMNS];
    return { out, rejected: REJECTED_MESSAGE_COLUMNS };
  },

  async run(context) {
    const { settings, lake, workDir, signal, log } = context;
    const config = await context.connection(kafkaConnection, settings.connection);
    return withKafka(config, signal, async (kafka): Promise<Outcome> => {
      const topic = await openTopic(kafka, settings.topic);
      if (!topic)
        return withoutTopic(context, `${config.brokers} has no topic "${settings.topic}"`);
      const ranges = await chooseRanges(context, topic.held);
      if (!Array.isArray(ranges)) return ranges;
      log.info(`Reading ${describeRanges(ranges) || 'nothing yet'}`);
      const columns = await resolvedColumns(context);
      const outputs = await lake.withSession(signal, async (session) => {
        const spool = join(session.makeFolder(), 'messages.jsonl');
        await spoolMessages(topic, ranges, spool);
        return convertMessages(session, spool, columns, workDir);
      });
      if (outputs.rejected.rows > 0) log.warn(`Messages rejected: ${outputs.rejected.rows}`);
      const result = { from: toOffsets(ranges, 'start'), to: toOffsets(ranges, 'end') };
      return { outputs, result };
    });
  },
});

/** A topic is often made by its first message. One that has gone since is a failure. */
async function withoutTopic(
  { settings, sample, takeBatch }: Context,
  reason: string,
): Promise<Outcome> {
  if (sample) throw new UserError(reason);
  const batch = await takeBatch(settings.position ?? settings.topic, async (last) => {
    if (last) throw new UserError(reason);
    return undefined;
  });
  if (!('instead' in batch)) throw new UserError(reason);
  return 'pause' in batch.instead ? batch.instead : { shortfall: { kind: 'idle', reason } };
}

async function chooseRanges(context: Context, held: Range[]): Promise<Range[] | Outcome> {
  const { settings, sample, takeBatch } = context;
  if (sample) {
    sample.partial = true;
    return shareOut(held, Math.min(sample.rows, 1000)).map((share) => {
      const { end } = held[share.partition] ?? share;
      return { ...share, start: end - BigInt(sizeOf(share)), end };
    });
  }
  const batch = await takeBatch<Mark>(settings.position ?? settings.topic, async (last) => {
    const skipsOld = !last && settings.start === 'latest';
    const unread = held.map((range) => {
      const start = last?.ends[range.partition] ?? (skipsOld ? range.end : range.start);
      return stillHeld(context, { ...range, start: BigInt(start) }, held);
    });
    const ranges = shareOut(unread, settings.maxMessages);
    const isNew = skipsOld || ranges.some((range) => sizeOf(range) > 0);
    return isNew
      ? { starts: toOffsets(ranges, 'start'), ends: toOffsets(ranges, 'end') }
      : undefined;
  });
  if ('instead' in batch) return batch.instead;
  return Object.entries(batch.to.ends).map(([partition, end]) => {
    const start = BigInt(batch.to.starts[partition] ?? end);
    return stillHeld(context, { partition: Number(partition), start, end: BigInt(end) }, held);
  });
}

/** Never passes over a message in silence. */
function stillHeld({ settings, log }: Context, range: Range, held: Range[]): Range {
  const { start = 0n, end = -1n } = held[range.partition] ?? {};
  const place = `partition ${range.partition} of "${settings.topic}"`;
  if (range.start > end || range.end > end) {
    const problem = `${place} ends before where this flow has read to`;
    throw new PermanentError(`${problem}. If the topic was made anew, give "position" a new name.`);
  }
  if (range.start >= start || range.start === range.end) return range;
  const loss = `Kafka has deleted offsets ${range.start} to ${start - 1n} of ${place}`;
  if (!settings.skipLost)
    throw new PermanentError(`${loss}. Set "skipLost" to go on without them.`);
  log.warn(loss);
  return { ...range, start };
}
