import { expect, test } from 'vitest';
import { simulatedFlights } from '../../packages/simulator/src/index.ts';
import { exampleProject } from '../support/example.ts';

const csv = (...rows) =>
  [
    'FL_DATE,OP_CARRIER,OP_CARRIER_FL_NUM,ORIGIN,DEST,DEP_TIME,DEP_DELAY,ARR_DELAY,CANCELLED,DIVERTED',
    ...rows,
  ].join('\n');

test('exact duplicates go, gaps stay, and files add up in any order', async () => {
  const flights = await exampleProject('flights');
  const late = (day, delay = '5.0') => `2018-${day},UA,1,EWR,DEN,2400,1.0,${delay},0.0,0.0`;
  const first = csv(
    late('01-30'),
    late('01-30'),
    late('01-31'),
    '2018-01-31,DL,,EWR,ATL,,,,1.0,0.0',
  );
  await flights.import({ 'a.csv': first });
  await flights.import({
    'a.csv': csv(
      late('01-31'),
      late('02-01'),
      late('02-02', '-9.0'),
      late('02-02', '1.0'),
      late('02-03'),
    ),
  });
  expect(
    await flights.rows(
      'select carrier, count(*), count(arr_delay), sum(cancelled) from flights.flights group by all order by 1',
    ),
  ).toEqual([
    ['DL', 1, 0, 1],
    ['UA', 6, 6, 0],
  ]);
  const report =
    "select period, flights, longest_late_run from flights.by_carrier where carrier = 'UA' order by 1";
  expect(await flights.rows(report)).toEqual([
    ['2018', 6, 3],
    ['2018-01', 2, 2],
    ['2018-02', 4, 1],
    ['2018-Q1', 6, 3],
  ]);
});

test('months from the paged API fill the tables, the model and the dashboard', async () => {
  const flights = await exampleProject('flights');
  await flights.load('flights-monthly', '2024-02');
  await flights.load('flights-model', '2024-02');
  const all = [...simulatedFlights(1, '2024-02', 200)];
  const morning = all.filter((it) => it.scheduledDeparture >= 600 && it.scheduledDeparture < 700);
  const sql =
    'select count(*), count_if(dep_block_start = 600 and dep_block_end = 659) from flights.flights';
  expect(await flights.rows(sql)).toEqual([[all.length, morning.length]]);
  expect((await flights.emptyTiles()).filter((it) => !/^flights-live\.\w+$/.test(it))).toEqual([]);
});
