import { expect, test } from 'vitest';
import { checkRows } from '../../src/check/check-rows.ts';
import { waitFor } from '../../src/control/wait-for.ts';
import { executeScript } from '../../src/transform/execute-script.ts';
import { createRowsRunner, typesOf } from '../rows.ts';
import { EXPECTED, forEachPeriod, HOURS, IN_PERIOD, inNewYork } from '../zones.ts';

test("QuerySQL and CheckRows take the flow's period, also where the clocks change", async () => {
  const { rowsOf, read, run } = await createRowsRunner();
  const inputs = { hours: await rowsOf(HOURS) };
  const sql = `select min(n), count(*) from hours where ${IN_PERIOD}`;
  const queried = async (zone) => read(await rowsOf(sql, { inputs, ...zone }));
  expect(await forEachPeriod(queried)).toEqual(EXPECTED);

  const checks = [{ sql: IN_PERIOD, otherwise: 'reject' }];
  const checked = async (zone) => {
    const { outputs } = await run(checkRows, { checks }, { inputs, ...zone });
    return read(await rowsOf('select min(n), count(*) from out', { inputs: outputs }));
  };
  expect(await forEachPeriod(checked)).toEqual(EXPECTED);
});

test('in a repeated hour, $start keeps its type, and no wall-clock row is read twice', async () => {
  const { rowsOf, read } = await createRowsRunner();
  const sql = `select $start as hour, '< $end' as text, count(*) as rows from (${HOURS})
    where $start <= clock and clock < $end`;
  const first = await rowsOf(sql, inNewYork('2024-11-03T01:00'));
  const second = await rowsOf(sql, inNewYork('2024-11-03T01:00-05:00'));
  expect(typesOf(first).hour).toBe('TIMESTAMP');
  expect([...(await read(first)), ...(await read(second))]).toEqual([
    ['2024-11-03 01:00:00', '< $end', 0],
    ['2024-11-03 01:00:00', '< $end', 2],
  ]);
});

test("one flow's zone reaches no other session of the same process", async () => {
  const { rowsOf, read, select } = await createRowsRunner();
  const sql = "select hour(timestamptz '2024-01-10 12:00:00+00')";
  const zones = ['America/New_York', 'UTC', 'Asia/Tokyo', 'UTC'];
  const hours = zones.map(async (sqlTimezone) => read(await rowsOf(sql, { sqlTimezone })));
  expect((await Promise.all(hours)).flat(2)).toEqual([7, 12, 21, 12]);
  expect(await select(sql)).toEqual([[12]]);
  await expect(select("set global timezone = 'Asia/Tokyo'")).rejects.toThrow();
});

test("WaitFor and a script's query are in the flow's zone", async () => {
  const { outcome, run, read } = await createRowsRunner();
  const zone = inNewYork('2024-01-10');
  const sql = "select timestamptz '2024-01-10 05:00:00+00' = $start";
  expect(await outcome(waitFor, { sql }, zone)).toEqual({});
  const javascript = `emit((await query("select current_setting('timezone') as zone"))[0])`;
  const { outputs } = await run(executeScript, { javascript }, zone);
  expect(await read(outputs.out)).toEqual([['America/New_York']]);
});
