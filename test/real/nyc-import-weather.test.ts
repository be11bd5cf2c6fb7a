import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nycProject } from '../support/nyc.ts';
import { describeReal, expected, mismatches, realPath } from './real-data.ts';

describeReal('nyc-import-weather', () => {
  test('loads every download in the offset and units that it states', async () => {
    const nyc = await nycProject();
    const hours = (where) => nyc.rows(`select * from nyc.weather where ${where} order by time`);
    await nyc.importWeather(realPath('open-meteo/hourly_2021_utc.csv'));
    const year = expected('weather_2021.csv').map(([, ...values]) => values);
    const stored = `select count(*), sum(temperature), sum(rain), sum(snowfall), sum(cloud_cover)
      from nyc.weather where year(time) = 2021`;
    const sums = [0, 1, 2, 3].map((at) => year.reduce((sum, row) => sum + Number(row[at]), 0));
    expect(mismatches(await nyc.rows(stored), [[year.length, ...sums]])).toEqual([]);

    // The archive's reply for 2021 has neither rain nor snow, and must leave them as they are.
    await nyc.importWeather(realPath('open-meteo/{archive,export,forecast}*'));
    expect((await nyc.rows(stored))[0].slice(2, 4)).toEqual(
      sums.slice(1, 3).map((it) => expect.closeTo(it)),
    );
    // Labelled 00:00 at five hours behind UTC, in summer.
    expect(await hours("time = '2023-08-10 01:00'")).toEqual([
      ['2023-08-10 01:00:00', 20.7, 0, 0, null],
    ]);
    expect(await hours("time = '2025-09-01 01:00'")).toEqual([
      ['2025-09-01 01:00:00', 18.8, 0, null, null],
    ]);

    const { hourly } = JSON.parse(
      readFileSync(realPath('open-meteo/forecast_nyc_2024-03-05.json'), 'utf8'),
    );
    const wettest = hourly.rain.indexOf(Math.max(...hourly.rain.slice(0, 96)));
    expect((await hours(`time = '${hourly.time[wettest]}'`))[0].slice(1)).toEqual([
      expect.closeTo((hourly.temperature_2m[wettest] - 32) / 1.8),
      expect.closeTo(hourly.rain[wettest] * 25.4),
      0,
      hourly.cloudcover[wettest],
    ]);
  });
});
