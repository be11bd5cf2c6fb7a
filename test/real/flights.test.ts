import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exampleProject } from '../support/example.ts';
import { describeReal, mismatches, realPath } from './real-data.ts';

// The right answers are worked out here in plain JavaScript, with no SQL and none of the reader.

const LAYOUTS = {
  'kaggle_2018_example.csv':
    'FL_DATE OP_CARRIER ORIGIN DEST ARR_DELAY CANCELLED CANCELLATION_CODE DIVERTED DISTANCE NAS_DELAY',
  'marketing_carrier_2025-10_9rows.csv':
    'FlightDate Marketing_Airline_Network Origin Dest ArrDelay Cancelled CancellationCode Diverted Distance NASDelay',
};

function flightsIn(file) {
  const lines = new Set(
    readFileSync(realPath(`flights/${file}`), 'utf8')
      .trim()
      .split(/\r?\n/),
  );
  const [header, ...rows] = [...lines].map((line) =>
    [...`${line},`.matchAll(/("[^"]*"|[^,]*),/g)].map(([, cell]) => cell.replaceAll('"', '')),
  );
  return rows.map((cells) => {
    const named = LAYOUTS[file].split(' ').map((name) => cells[header.indexOf(name)]);
    const [date, carrier, origin, dest, delay, cancelled, code, diverted, distance, nas] = named;
    return { date, carrier, origin, dest, delay, cancelled, code, diverted, distance, nas };
  });
}

const values = (rows, key) => rows.filter((row) => row[key] !== '').map((row) => Number(row[key]));
const sum = (rows, key) => values(rows, key).reduce((a, b) => a + b, 0);
const mean = (rows, key) =>
  values(rows, key).length ? sum(rows, key) / values(rows, key).length : null;
const grouped = (rows, keyOf) =>
  [...new Set(rows.map(keyOf))]
    .sort()
    .map((key) => [key, rows.filter((row) => keyOf(row) === key)]);

function longestLateRun(rows) {
  let [longest, run, last] = [0, 0, 0];
  for (const [date, own] of grouped(rows, (row) => row.date)) {
    const day = Date.parse(date) / 86_400_000;
    run = mean(own, 'delay') > 0 ? (day === last + 1 ? run : 0) + 1 : 0;
    [longest, last] = [Math.max(longest, run), day];
  }
  return longest;
}

describeReal('real flights', () => {
  test('both layouts give the reports that plain arithmetic gives', async () => {
    const project = await exampleProject('flights');
    for (const file of Object.keys(LAYOUTS)) await project.importPath(realPath(`flights/${file}`));
    const all = Object.keys(LAYOUTS).flatMap(flightsIn);
    expect(await project.rows('select count(*) from flights.flights')).toEqual([[all.length]]);

    const periodsOf = ({ date }) => [
      date.slice(0, 4),
      date.slice(0, 7),
      `${date.slice(0, 4)}-Q${Math.ceil(date.slice(5, 7) / 3)}`,
    ];
    for (const period of new Set(all.flatMap(periodsOf))) {
      const rows = all.filter((row) => periodsOf(row).includes(period));
      const compare = async (table, list, keyOf, figures) => {
        const actual = await project.rows(
          `select ${list} from flights.${table} where period = '${period}' order by 1`,
        );
        const wanted = grouped(rows, keyOf).map(([key, own]) => [
          key,
          own.length,
          sum(own, 'cancelled'),
          ...figures(own),
        ]);
        expect(mismatches(actual, wanted), `${table} ${period}`).toEqual([]);
      };
      const share = (part, whole) => (whole ? (100 * part) / whole : null);
      await compare(
        'by_carrier',
        'carrier, flights, cancelled, flight_share, cancellation_share, diversion_rate, distance, arr_delay, nas_delay, longest_late_run',
        (row) => row.carrier,
        (own) => [
          share(own.length, rows.length),
          share(sum(own, 'cancelled'), sum(rows, 'cancelled')),
          share(sum(own, 'diverted'), own.length),
          sum(own, 'distance'),
          mean(own, 'delay'),
          mean(own, 'nas'),
          longestLateRun(own),
        ],
      );
      await compare(
        'by_route',
        'origin || dest, flights, cancelled, arr_delay, cancelled_by_weather',
        (row) => row.origin + row.dest,
        (own) => [mean(own, 'delay'), own.filter((row) => row.code === 'B').length],
      );
      const weekday = (row) => new Date(row.date).getUTCDay() || 7;
      await compare('by_weekday', 'weekday, flights, cancelled', weekday, () => []);
      await compare(
        'by_origin',
        'origin, flights, cancelled',
        (row) => row.origin,
        () => [],
      );
      const day = "format('{:02d}', day_of_month), flights, cancelled";
      await compare(
        'by_day_of_month',
        day,
        (row) => row.date.slice(8),
        () => [],
      );
    }
    const blocks =
      'select distinct dep_block_start, dep_block_end, operator from flights.flights where year = 2025';
    expect(await project.rows(blocks)).toContainEqual([1, 559, 'DL']);
  });
});
