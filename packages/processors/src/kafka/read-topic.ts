import { UserError } from '@headrace/flow';
import type { Connection, KafkaRecord, RecordsBatch } from '@platformatic/kafka';
import type { Kafka } from './client.ts';
import type { Range } from './ranges.ts';

const READ_COMMITTED = 1;
const FETCH_BYTES = 2 * 2 ** 20;
const [EARLIEST, LATEST] = [-2n, -1n];
const [BROKERS_TIME, TRANSACTIONAL, CONTROL] = [0x08, 0x10, 0x20];

export interface Message extends Pick<KafkaRecord, 'key' | 'value'> {
  offset: bigint;
  millis: number;
}

export interface Topic {
  /** What each partition holds now, short of any transaction that is still open. */
  held: Range[];
  read(range: Range): AsyncGenerator<Message[]>;
}

/** Reads by offset, and joins no consumer group: the record says how far a flow has read. */
export async function openTopic(kafka: Kafka, name: string): Promise<Topic | undefined> {
  const { library, options, own } = kafka;
  const consumer = own(new library.Consumer({ ...options, groupId: 'headrace' }));
  const metadata = await consumer.metadata({ topics: [name] }).catch((error) => {
    if (!/unknown topic/i.test(error.message)) throw error;
  });
  const partitions = metadata?.topics.get(name)?.partitions;
  if (!metadata || !partitions) return undefined;
  const offsetsAt = async (timestamp: bigint): Promise<bigint[] | undefined> => {
    const query = { topics: [name], timestamp, isolationLevel: READ_COMMITTED };
    return (await consumer.listOffsets(query)).get(name);
  };
  const [starts, ends] = [await offsetsAt(EARLIEST), await offsetsAt(LATEST)];
  const connections = new Map<number, Connection>();

  async function leaderOf(partition: number): Promise<Connection> {
    const id = partitions?.[partition]?.leader ?? -1;
    const broker = metadata?.brokers.get(id);
    if (!broker) throw new UserError(`partition ${partition} of "${name}" has no leader`);
    const known = connections.get(id);
    if (known) return known;
    const connection = own(new library.Connection(options.clientId, options));
    connections.set(
      id,
      connection.on('error', () => {}),
    );
    await connection.connect(broker.host, broker.port);
    return connection;
  }

  async function* read({ partition, start, end }: Range): AsyncGenerator<Message[]> {
    for (let next = start; next < end; ) {
      kafka.signal.throwIfAborted();
      const epochs = { currentLeaderEpoch: -1, lastFetchedEpoch: -1 };
      const wanted = { partition, fetchOffset: next, partitionMaxBytes: FETCH_BYTES, ...epochs };
      // The consumer's own fetch lets some aborted messages through, so this sorts them out itself.
      const reply = await library.fetchV12.api.async(
        await leaderOf(partition),
        ...([1000, 1, FETCH_BYTES, READ_COMMITTED, 0, -1] as const),
        [{ topicId: name, partitions: [wanted] }],
        [],
        '',
      );
      const { records = [], abortedTransactions = [] } = reply.responses[0]?.partitions[0] ?? {};
      const last = records.at(-1);
      if (!last) throw new UserError(`partition ${partition} of "${name}" gave nothing at ${next}`);
      const messages = committed(records, abortedTransactions).flatMap(messagesOf);
      yield messages.filter(({ offset }) => offset >= next && offset < end);
      next = last.firstOffset + BigInt(last.lastOffsetDelta) + 1n;
    }
  }

  const held = partitions.map((_, partition) => {
    return { partition, start: starts?.[partition] ?? 0n, end: ends?.[partition] ?? 0n };
  });
  return { held, read };
}

/** An aborted transaction runs from its first offset to its producer's next control batch. */
function committed(
  batches: RecordsBatch[],
  aborted: { producerId: bigint; firstOffset: bigint }[],
): RecordsBatch[] {
  const coming = aborted.toSorted((a, b) => Number(a.firstOffset - b.firstOffset));
  const aborting = new Set<bigint>();
  return batches.filter(({ firstOffset, producerId, attributes }) => {
    for (let it = coming[0]; it && it.firstOffset <= firstOffset; it = coming[0]) {
      aborting.add(it.producerId);
      coming.shift();
    }
    if (attributes & CONTROL) aborting.delete(producerId);
    return !(attributes & CONTROL) && !(attributes & TRANSACTIONAL && aborting.has(producerId));
  });
}

function messagesOf(batch: RecordsBatch): Message[] {
  const { firstOffset, firstTimestamp, maxTimestamp, attributes, records } = batch;
  return records.map(({ key, value, offsetDelta, timestampDelta }) => ({
    key,
    value,
    offset: firstOffset + BigInt(offsetDelta),
    millis: Number(attributes & BROKERS_TIME ? maxTimestamp : firstTimestamp + timestampDelta),
  }));
}
