import { buffer } from 'node:stream/consumers';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { type Air, airAt, type Low } from './atmosphere.ts';
import { type Grid, toNetCdf } from './netcdf.ts';

export interface Order extends Record<'variable' | 'year' | 'month' | 'day' | 'time', string[]> {
  area: [north: number, west: number, south: number, east: number];
}

export const SHORT_NAMES: Record<string, keyof Air> = {
  '10m_u_component_of_wind': 'u10',
  '10m_v_component_of_wind': 'v10',
  '2m_temperature': 't2m',
  '2m_dewpoint_temperature': 'd2m',
  mean_sea_level_pressure: 'msl',
  surface_pressure: 'sp',
  total_precipitation: 'tp',
};

const STEP = 0.25;

/** The hours and places that an order asks for. */
export function axesOf({ year, month, day, time, area }: Order): Omit<Grid, 'variables'> {
  const [north, west, south, east] = area;
  const dates = year.flatMap((y) => month.flatMap((m) => day.map((d) => `${y}-${m}-${d}`)));
  const steps = (from: number, to: number, by: number): number[] =>
    Array.from({ length: Math.floor((to - from) / by) + 1 }, (_, index) => from + index * by);
  return {
    times: dates.flatMap((date) => time.map((it) => Date.parse(`${date}T${it}Z`))),
    latitudes: steps(north, south, -STEP),
    longitudes: steps(west, east, STEP),
  };
}

/** Rain with anything else makes a zip of two files, whatever `download_format` says. */
export async function fulfil(
  order: Order,
  seed: number,
  lowsAt: (millis: number) => Low[],
): Promise<Buffer> {
  const axes = axesOf(order);
  const { times, latitudes, longitudes } = axes;
  const size = times.length * latitudes.length * longitudes.length;
  const fields = order.variable.map(
    (it) => [SHORT_NAMES[it] ?? 'tp', new Float32Array(size)] as const,
  );
  let cell = 0;
  for (const time of times) {
    const at = airAt(seed, time, lowsAt(time));
    for (const latitude of latitudes) {
      for (const longitude of longitudes) {
        const air = at(latitude, longitude);
        for (const [name, values] of fields) values[cell] = air[name];
        cell++;
      }
    }
    await yieldToOthers();
  }

  const files: [string, Buffer][] = [];
  for (const kind of ['instant', 'accum']) {
    const own = fields.filter(([name]) => (name === 'tp') === (kind === 'accum'));
    if (own.length === 0) continue;
    const bytes = await toNetCdf({ ...axes, variables: Object.fromEntries(own) });
    if (own.length === fields.length) return bytes;
    files.push([`data_stream-oper_stepType-${kind}.nc`, bytes]);
  }
  const zip = new (await import('yazl')).default.ZipFile();
  for (const [name, bytes] of files) zip.addBuffer(bytes, name, { compress: false });
  zip.end();
  return buffer(zip.outputStream);
}
