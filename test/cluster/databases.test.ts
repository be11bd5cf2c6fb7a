import { describe, expect, test } from 'vitest';
import { putCassandra } from '../../packages/processors/src/put/put-cassandra.ts';
import { databaseSuite } from '../../packages/processors/test/databases/suite.ts';
import { createRowsRunner } from '../../packages/processors/test/rows.ts';
import { cassandra, cql, mysql, newKeyspace } from './connections.ts';

describe('MariaDB', () => {
  databaseSuite(() => mysql, {
    sleep: 'select sleep(600)',
    running: "select count(*) from information_schema.processlist where info = 'select sleep(600)'",
  });
});

describe('Cassandra', () => {
  async function setUp() {
    const runner = await createRowsRunner();
    const table = `${await newKeyspace()}.sales`;
    const put = async (sql, settings = {}, connection = cassandra) => {
      const options = {
        connections: { it: connection },
        inputs: { rows: await runner.rowsOf(sql) },
      };
      return runner.run(putCassandra, { connection: 'it', table, ...settings }, options);
    };
    return { table, put };
  }

  test('values arrive exactly, and a row replaces the one with its key', async () => {
    const { table, put } = await setUp();
    await put(
      `select 6193794772065480245 as id, 'it''s "é"' as "Name", 12345678901234567.89::decimal(20,2) as price,
        timestamp '2024-03-31 02:30:00.123' as time, date '2024-03-05' as day, '\\xFF'::blob as bytes,
        [1, 2] as list, 1 as n`,
      { keys: ['id'] },
    );
    await put('select 6193794772065480245 as id, 2 as n');
    const [{ json }, ...others] = await cql(`select json * from ${table}`).then((rows) =>
      rows.map((row) => ({ json: row['[json]'] })),
    );
    expect(others).toEqual([]);
    expect(json).toMatch(/"id": 6193794772065480245.*"price": 12345678901234567.89/);
    expect(JSON.parse(json)).toMatchObject({
      '"Name"': 'it\'s "é"',
      time: '2024-03-31 02:30:00.123Z',
      day: '2024-03-05',
      bytes: '0xff',
      list: '[1,2]',
      n: 2,
    });
  });

  test('many rows all arrive, and a mistake is named', async () => {
    const { table, put } = await setUp();
    await expect(put('select 1 as id')).rejects.toThrow('Set "keys" to create it');
    await put('select range as id from range(5000)', { keys: ['id'] });
    expect(String((await cql(`select count(*) from ${table}`))[0].count)).toBe('5000');
    await expect(put('select 1 as id, 2 as other')).rejects.toThrow(/other/);
    await expect(put('select 1 as id from range(2)')).rejects.toThrow('same key');
    await expect(put('select 1 as id', {}, { ...cassandra, dataCenter: 'moon' })).rejects.toThrow(
      'datacenter1',
    );
  });
});
