import { createWriteStream, existsSync, renameSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { type Flight, simulatedFlights } from '@headrace/simulator';
import { compare, type Sample } from '../harness/compare.ts';
import { inputPath, inScratch } from '../harness/places.ts';
import { headrace, runOnFile, WORKFLOWS } from './contenders.ts';
import { duckdb, quote } from './duckdb.ts';

const FLIGHTS_A_DAY = 22_000;
const HEADER = `FL_DATE OP_CARRIER OP_CARRIER_FL_NUM ORIGIN DEST CRS_DEP_TIME DEP_TIME DEP_DELAY
  CRS_ARR_TIME ARR_TIME ARR_DELAY CANCELLED CANCELLATION_CODE DIVERTED AIR_TIME DISTANCE CARRIER_DELAY
  WEATHER_DELAY NAS_DELAY SECURITY_DELAY LATE_AIRCRAFT_DELAY`.split(/\s+/);

const sharesOf = (carrier: string, from: string): string => `
  select ${carrier} as carrier, round(100 * count(*) / sum(count(*)) over (), 6) as share
  from ${from} group by 1 order by 1`;

/** A year of simulated flights through `flights-import`, and then the carriers' shares. */
export default async function flights(): Promise<void> {
  const csv = await yearOfFlights();
  const expected = await duckdb(sharesOf('OP_CARRIER', `read_csv(${quote(csv)})`));

  async function shares(dir: string, sql: string): Promise<Sample> {
    const { figures, stdout } = await headrace(WORKFLOWS, dir, ['query', sql, '--format', 'json']);
    if (JSON.stringify(JSON.parse(stdout)) !== JSON.stringify(expected)) {
      throw new Error(`the shares differ from those in the CSV: ${stdout}`);
    }
    return { figures, answer: 'the same shares as DuckDB finds in the CSV' };
  }

  const stored = `select carrier, round(flight_share, 6) as share from flights.by_carrier
    where period = '2023' order by 1`;
  await compare('A year of flights', {
    'Within 1 GB': () =>
      inScratch(async (dir) => {
        const env = { HEADRACE_MEMORY_LIMIT: '1GB' };
        const load = await runOnFile(WORKFLOWS, 'flights-import', csv, dir, env);
        const reports = await headrace(WORKFLOWS, dir, [
          'run',
          'flights-reports',
          '--param',
          'year=2023',
        ]);
        const fresh = await shares(dir, sharesOf('carrier', 'flights.flights'));
        const figures = {
          'import s': load.figures.seconds,
          'import peak MB': load.figures['peak MB'],
          'all reports s': reports.figures.seconds,
          'carrier shares s': fresh.figures.seconds ?? 0,
        };
        return { figures, answer: (await shares(dir, stored)).answer };
      }),
  });
}

async function yearOfFlights(): Promise<string> {
  const path = inputPath(`flights-1-${FLIGHTS_A_DAY}.csv`);
  if (existsSync(path)) return path;
  console.error(`Writing ${path}`);
  function* text(): Generator<string> {
    let lines = `${HEADER}\n`;
    for (let month = 1; month <= 12; month++) {
      for (const flight of simulatedFlights(
        1,
        `2023-${`${month}`.padStart(2, '0')}`,
        FLIGHTS_A_DAY,
      )) {
        lines += lineOf(flight);
        if (lines.length < 2 ** 20) continue;
        yield lines;
        lines = '';
      }
    }
    yield lines;
  }
  await pipeline(text, createWriteStream(`${path}.part`));
  renameSync(`${path}.part`, path);
  return path;
}

/** The older layout writes most whole numbers as 1512.0. */
function lineOf(it: Flight): string {
  const real = (value: number | null): string => (value === null ? '' : `${value}.0`);
  return `${[
    [it.date, it.carrier, it.number, it.origin, it.dest],
    [it.scheduledDeparture, real(it.departure), real(it.depDelay)],
    [it.scheduledArrival, real(it.arrival), real(it.arrDelay)],
    [real(it.cancellationCode ? 1 : 0), it.cancellationCode, real(Number(it.diverted))],
    [it.airTime, it.distance, ...(it.causes ?? Array(5).fill(null))].map(real),
  ]}\n`;
}
