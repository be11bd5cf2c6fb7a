import { createSqlValues, parsePeriod } from '@headrace/flow';

/** The runner's options for a period of a flow in New York. */
export function inNewYork(date) {
  const period = date.includes('T') ? 'hour' : date.length > 7 ? 'day' : 'month';
  const flow = { period, timezone: 'America/New_York', params: {} };
  const values = createSqlValues(flow, parsePeriod(flow, date), {});
  return { values, sqlTimezone: flow.timezone };
}

/** Periods in New York, each with its first hour in UTC and its number of hours. */
const PERIODS = [
  ['2024-01-10', '2024-01-10T05', 24],
  ['2024-07-10', '2024-07-10T04', 24],
  ['2024-03-10', '2024-03-10T05', 23],
  ['2024-11-03', '2024-11-03T04', 25],
  ['2024-11', '2024-11-01T04', 721],
  ['2024-03-10T01:00', '2024-03-10T06', 1],
  ['2024-11-03T00:00', '2024-11-03T04', 1],
  ['2024-11-03T01:00', '2024-11-03T05', 1],
  ['2024-11-03T01:00-05:00', '2024-11-03T06', 1],
];

/** For each period, what `select min(n), count(*)` over its rows of `HOURS` gives. */
export const EXPECTED = PERIODS.map(([date, first, hours]) => [
  date,
  [[(Date.parse(`${first}:00Z`) - Date.parse('2024-01-01')) / 3_600_000, hours]],
]);

/** DuckDB's SQL for each hour of 2024, as an instant and as the time on New York's clocks. */
export const HOURS = `
  select range::int as n, timestamptz '2024-01-01 00:00:00+00' + to_hours(range) as moment,
    moment at time zone 'America/New_York' as clock
  from range(8784)`;

export const IN_PERIOD = 'moment >= $start and moment < $end';

export async function forEachPeriod(ask) {
  const found = [];
  for (const [date] of PERIODS) found.push([date, await ask(inNewYork(date))]);
  return found;
}
