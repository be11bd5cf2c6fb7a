import { expect, test } from 'vitest';
import { toNetCdf } from '../../packages/simulator/src/era5/netcdf.ts';
import { exampleProject } from '../support/example.ts';

test('a moving storm is tracked across midnight, and a six-hour dip is not', async () => {
  const low = (start, hours, from, to) => ({
    start: Date.parse(start),
    hours,
    from,
    to,
    depthHpa: 35,
  });
  const climate = await exampleProject('climate', {
    lows: [
      // Under twelve hours on either day.
      low('2024-09-06T15:00Z', 18, [18, 110], [21, 106]),
      low('2024-09-07T02:00Z', 6, [11, 105], [11, 105]),
    ],
  });
  await climate.load('climate-daily', '2024-09-07');
  expect(await climate.rows('select count(*) from climate.storms')).toEqual([[0]]);
  expect(await climate.rows('select count(*) from climate.lows where latitude = 11')).toEqual([
    [6],
  ]);

  await climate.load('climate-daily', '2024-09-06');
  expect(
    await climate.rows(`select count(*), min(time), max(time), arg_min([latitude, longitude], time),
      min(pressure) < 980, max(max_wind) > 20, min(area_km2) > 9 * 700, min(pressure_deficit) > 25
      from climate.storms group by storm_id`),
  ).toEqual([
    [18, '2024-09-06 15:00:00', '2024-09-07 08:00:00', [18, 110], true, true, true, true],
  ]);
  expect(await climate.rows('select count(*), count(tp), count(t2m) from climate.hourly')).toEqual([
    Array(3).fill(48 * 65 * 41),
  ]);
  expect(await climate.emptyTiles()).toEqual([]);

  const before = await climate.contents();
  await climate.load('climate-daily', '2024-09-07');
  expect(await climate.contents()).toEqual(before);
});

test('rain that comes later joins its hour, and the derived values follow their formulas', async () => {
  const climate = await exampleProject('climate');
  const cell = (values) => {
    const variables = Object.fromEntries(
      Object.entries(values).map(([name, it]) => [name, Float32Array.of(it)]),
    );
    return toNetCdf({ times: [0], latitudes: [10], longitudes: [105], variables });
  };
  await climate.import({
    'a.nc': await cell({ u10: -3, v10: 0, t2m: 303.15, d2m: 293.15, sp: 100_000 }),
  });
  await climate.import({ 'b.nc': await cell({ tp: 0.002 }) });
  const [row, other] =
    await climate.rows(`select msl, rain, wind_speed, wind_direction, vapor_pressure,
    relative_humidity, apparent_temperature, air_density from climate.hourly`);
  const near = [2, 3, 90, 23.389, 55.108, 31.619, 1.149].map((it) => expect.closeTo(it, 2));
  expect([row, other]).toEqual([[null, ...near], undefined]);
});
