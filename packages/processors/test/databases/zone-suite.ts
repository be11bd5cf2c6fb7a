import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { executeSql } from '../../src/cluster/execute-sql.ts';
import { queryDatabase } from '../../src/get/query-database.ts';
import { putDatabase } from '../../src/put/put-database.ts';
import { createRowsRunner } from '../rows.ts';
import { batchesInMemory } from '../runner.ts';
import { EXPECTED, forEachPeriod, HOURS, IN_PERIOD, inNewYork } from '../zones.ts';

/** A table of `HOURS`. `instant` and `clock` are the server's types with and without a zone. */
export async function setUpHours(db, { instant, clock }) {
  const runner = await createRowsRunner();
  const table = `t_${randomUUID().slice(0, 8)}`;
  const run = (processor, settings, options = {}) =>
    runner.run(processor, { connection: 'db', ...settings }, { connections: { db }, ...options });
  const put = async (sql) => {
    const options = { inputs: { rows: await runner.rowsOf(sql) }, ...inNewYork('2024-01-10') };
    await run(putDatabase, { table, keys: ['n'] }, options);
  };
  const columns = `n int primary key, moment ${instant}, clock ${clock}`;
  await run(executeSql, { sql: `create table ${table} (${columns})` });
  return { ...runner, table, run, put };
}

export function zoneSuite(connect, types) {
  test("a period is the flow's, also where the clocks change", async () => {
    const { table, run, put, read } = await setUpHours(await connect(), types);
    await put(HOURS);
    const ask = (processor, condition) => async (zone) => {
      const sql = `select min(n), count(*) from ${table} t where ${condition}`;
      return read((await run(processor, { sql }, zone)).outputs.out);
    };
    const turned = '$start <= t.moment and $end > t.moment';
    const between = "moment between $start and $end - interval '1' second";
    expect(await forEachPeriod(ask(queryDatabase, IN_PERIOD))).toEqual(EXPECTED);
    expect(await forEachPeriod(ask(queryDatabase, turned))).toEqual(EXPECTED);
    expect(await forEachPeriod(ask(executeSql, between))).toEqual(EXPECTED);
    const byClock = await forEachPeriod(ask(queryDatabase, 'clock >= $start and clock < $end'));
    expect(byClock.slice(0, 6)).toEqual(EXPECTED.slice(0, 6));
  });

  test('the zone moves no value that is written or read, and no row out of order', async () => {
    const { table, run, put, read, select } = await setUpHours(await connect(), types);
    const rows = `from (${HOURS}) where n in (0, 4000, 7372, 7373, 7374, 7375) order by n desc`;
    await put(rows);
    const sql = `select * from ${table} order by n desc`;
    const { outputs } = await run(queryDatabase, { sql }, inNewYork('2024-01-10'));
    expect(await read(outputs.out)).toEqual(await select(rows));
  });

  test('a position holds from one zone to another, and through a repeated hour', async () => {
    const { table, run, put, read } = await setUpHours(await connect(), types);
    const settings = { sql: `select * from ${table}`, incremental: 'moment' };
    const takeBatch = batchesInMemory();
    const [summer, winter] = [inNewYork('2024-07-10'), inNewYork('2024-01-10')];
    for (const [index, zone] of [{}, summer, summer, winter, {}, winter].entries()) {
      await put(`from (${HOURS}) where n = ${7371 + index}`);
      const options = { takeBatch, ...zone };
      const { outputs } = await run(queryDatabase, settings, options);
      expect((await read(outputs.out)).map(([n]) => n)).toEqual([7371 + index]);
      expect((await run(queryDatabase, settings, options)).shortfall.kind).toBe('idle');
    }
  });
}
