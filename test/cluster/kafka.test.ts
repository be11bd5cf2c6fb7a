import { randomUUID } from 'node:crypto';
import { Admin, Producer } from '@platformatic/kafka';
import { expect, onTestFinished, test } from 'vitest';
import { kafkaConnection } from '../../packages/processors/src/connections/kafka.ts';
import { consumeKafka } from '../../packages/processors/src/get/consume-kafka.ts';
import { publishKafka } from '../../packages/processors/src/put/publish-kafka.ts';
import { createRowsRunner } from '../../packages/processors/test/rows.ts';
import { batchesInMemory, memoInMemory } from '../../packages/processors/test/runner.ts';
import { LOGIN } from '../../scripts/cluster/servers.js';
import { cluster, kafka } from './connections.ts';

const secure = { brokers: cluster.KAFKA_SECURE_BROKERS, ca: cluster.KAFKA_CA, ...LOGIN };

function client(Kind, more = {}) {
  const made = new Kind({ clientId: 'test', bootstrapBrokers: [kafka.brokers], ...more });
  onTestFinished(() => made.close());
  return made;
}

async function setUp(connection = kafka) {
  const runner = await createRowsRunner();
  const topic = randomUUID();
  await client(Admin).createTopics({ topics: [topic], partitions: 3 });
  const shared = { connections: { kafka: connection }, takeBatch: batchesInMemory() };
  const run = (processor, settings, options) =>
    runner.run(processor, { connection: 'kafka', topic, ...settings }, { ...shared, ...options });
  const messagesOf = (values) =>
    values.map((value) => ({
      topic,
      partition: 0,
      value: value === null ? undefined : Buffer.from(value),
    }));
  return {
    ...runner,
    topic,
    messagesOf,
    send: (values, options) => client(Producer).send({ messages: messagesOf(values), ...options }),
    publish: async (sql, settings, options) =>
      run(publishKafka, settings, { inputs: { rows: await runner.rowsOf(sql) }, ...options }),
    consume: (settings, options) => run(consumeKafka, settings, options),
    /** The first column of all that is new, in batches. */
    async drain(settings) {
      const batches = [];
      for (;;) {
        const done = await run(consumeKafka, settings);
        if (done.shortfall) return batches;
        batches.push(
          (await runner.lake.readRows(done.outputs.out, { limit: 1e6 })).rows.map(([it]) => it),
        );
      }
    },
  };
}

test('rows come back typed and exact, and those of one key in order on one partition', async () => {
  const { publish, consume, read } = await setUp();
  await publish(
    `select 6193794772065480240 + range as id, 'a' || chr(9) || chr(10) || '"é' as shop,
      timestamp '2024-03-05 10:00:00.123456' as time from range(3)`,
    { key: 'shop' },
  );
  const { outputs } = await consume({ columns: { id: 'bigint', shop: 'text', time: 'timestamp' } });
  const [partition, shop] = [expect.any(Number), 'a\t\n"é'];
  expect(await read(outputs.out)).toEqual(
    [0, 1, 2].map((n) => [
      `619379477206548024${n}`,
      shop,
      '2024-03-05 10:00:00.123456',
      partition,
      n,
      expect.stringMatching(/^2\d{3}-/),
      shop,
    ]),
  );
});

test('bad messages go to rejected with their reasons, and spoil no other', async () => {
  const { send, consume, read } = await setUp();
  await send(['{"n": 1}', '{"n": ', '[1]', '{"n": "x"}', '{}', [0xff], null, '{"n":\n 2}']);
  const { outputs } = await consume({ columns: { n: 'int' } });
  expect((await read(outputs.out)).map(([n]) => n)).toEqual([1, 2]);
  expect(
    (await read(outputs.rejected)).map(([, offset, , , ...rest]) => [offset, ...rest]),
  ).toEqual([
    [1, 'it is not a JSON object', '{"n": '],
    [2, 'it is not a JSON object', '[1]'],
    [3, expect.stringContaining('"x" does not fit the type INTEGER'), '{"n": "x"}'],
    [4, 'it has no "n"', '{}'],
    [5, expect.stringContaining('not UTF-8'), '/w=='],
    [6, 'it has no value', null],
  ]);
});

test('batches keep to their size, and together hold each message once', async () => {
  const { publish, drain } = await setUp();
  await publish("select range as n, repeat('x', 200) as filler from range(25000)");
  const batches = await drain({ columns: { n: 'int' }, maxMessages: 10_000 });
  expect(batches.map((it) => it.length)).toEqual([10_000, 10_000, 5000]);
  expect(new Set(batches.flat()).size).toBe(25_000);
});

test('a publish that is cut off goes on where it was', async () => {
  const { publish, drain } = await setUp();
  const [rows, memo] = [
    "select range as n, repeat('x', 200) as filler from range(9000)",
    memoInMemory(),
  ];
  const assertCurrent = async () => {
    if (memo.value > 3000) throw new Error('superseded');
  };
  await expect(publish(rows, {}, { memo, assertCurrent })).rejects.toThrow('superseded');
  await publish(rows, {}, { memo });
  const all = (await drain({ columns: { n: 'int' } })).flat();
  expect([all.length, new Set(all).size]).toEqual([9000, 9000]);
});

test.each(['gzip', 'snappy', 'lz4'])('%s is read', async (compression) => {
  const { send, drain } = await setUp();
  await send(['a', 'b', 'c'], { compression });
  expect(await drain({ maxMessages: 2 })).toEqual([['a', 'b'], ['c']]);
});

test('aborted transactions are left out', async () => {
  const { messagesOf, drain } = await setUp();
  const producer = client(Producer, {
    idempotent: true,
    transactionalId: randomUUID(),
    retries: 30,
  });
  for (const [text, end] of [
    ['a', 'abort'],
    ['b', 'commit'],
    ['c', 'abort'],
    ['d', 'commit'],
  ]) {
    const transaction = await producer.beginTransaction();
    await transaction.send({ messages: messagesOf([text]) });
    await transaction[end]();
  }
  const seen = [];
  await expect.poll(async () => seen.push(...(await drain({})).flat()) && seen).toEqual(['b', 'd']);
});

test('"latest" passes over what was there before the first run, and nothing after', async () => {
  const { send, drain } = await setUp();
  await send(['old']);
  expect((await drain({ start: 'latest' })).flat()).toEqual([]);
  await send(['new']);
  expect(await drain({ start: 'latest' })).toEqual([['new']]);
});

test('messages that Kafka deleted unread stop the flow, until it is told to go on', async () => {
  const { send, consume, drain, topic, logText } = await setUp();
  await send(['a', 'b', 'c']);
  await consume({ maxMessages: 1 });
  await client(Admin).deleteRecords({
    topics: [{ name: topic, partitions: [{ partition: 0, offset: 2n }] }],
  });
  await expect(consume({})).rejects.toThrow('deleted offsets 1 to 1 of partition 0');
  expect(await drain({ skipLost: true })).toEqual([['c']]);
  expect(logText()).toContain('deleted offsets 1 to 1');
});

test('a preview shows the latest messages, and moves nothing', async () => {
  const { send, consume, read, drain } = await setUp();
  await send(['a', 'b', 'c']);
  const { outputs } = await consume({}, { sample: { rows: 2 } });
  expect((await read(outputs.out)).map(([it]) => it)).toEqual(['b', 'c']);
  expect(await drain({})).toEqual([['a', 'b', 'c']]);
});

test('a topic that is not there yet is waited for, and one that has gone is a failure', async () => {
  const { send, consume } = await setUp();
  const missing = { topic: 'nowhere' };
  expect((await consume(missing)).shortfall.reason).toContain('has no topic "nowhere"');
  await send(['a']);
  await consume({});
  await expect(consume(missing)).rejects.toThrow('has no topic "nowhere"');
});

test.each(['PLAIN', 'SCRAM-SHA-512'])('TLS with %s', async (mechanism) => {
  const { publish, drain } = await setUp({ type: 'kafka', ...secure, mechanism });
  await publish('select 1 as n');
  expect(await drain({})).toEqual([['{"n":1}']]);
  const tryWith = (more) =>
    kafkaConnection.test(kafkaConnection.config.parse({ ...secure, mechanism, ...more }), {
      signal: new AbortController().signal,
    });
  expect(await tryWith({})).toContain('1 broker');
  await expect(tryWith({ password: 'wrong' })).rejects.toThrow(/authentication failed/i);
  await expect(tryWith({ ca: undefined, tls: true })).rejects.toThrow('Set "ca"');
});
