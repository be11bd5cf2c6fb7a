import type { Reading, SpeedSource } from './speeds/source.ts';
import type { Weather, WeatherSource } from './weather/climate.ts';

/** Parquet or CSV files, or globs, to serve in place of simulated rows. */
export interface RealData {
  /** With the API's column names, and `data_as_of` in New York wall-clock time. */
  speeds?: string;
  /** With `time_utc` and the API's variable names, in metric units. */
  weather?: string;
}

export async function realSpeeds(path: string): Promise<SpeedSource> {
  const dates = await select<{ date: string }>(
    `select distinct data_as_of::date::text as date from ${table(path)} order by date`,
  );
  return {
    dates: () => dates.map(({ date }) => date),
    async readingsOn(date) {
      const rows = await select<Record<string, string | null>>(
        `select columns(*)::text from (
           select * replace (strftime(data_as_of, '%Y-%m-%dT%H:%M:%S.%g') as data_as_of)
           from ${table(path)}
           where data_as_of >= $1::date and data_as_of < $1::date + 1
         ) order by data_as_of, link_id, speed`,
        date,
      );
      return rows.map(withoutNulls) as Reading[];
    },
  };
}

export async function realWeather(path: string): Promise<WeatherSource> {
  const rows = await select<Weather & { millis: number }>(
    `select epoch_ms(time_utc::timestamp)::double as millis, columns(* exclude time_utc)::double
     from ${table(path)}`,
  );
  const hours = new Map(rows.map((row) => [row.millis, withoutNulls(row)]));
  return (millis) => hours.get(millis) ?? {};
}

function table(path: string): string {
  return `'${path.replaceAll("'", "''")}'`;
}

function withoutNulls(row: object): object {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));
}

async function select<Row>(sql: string, ...values: string[]): Promise<Row[]> {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const database = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
  });
  const connection = await database.connect();
  try {
    return (await connection.runAndReadAll(sql, values)).getRowObjectsJson() as Row[];
  } finally {
    connection.closeSync();
    database.closeSync();
  }
}
