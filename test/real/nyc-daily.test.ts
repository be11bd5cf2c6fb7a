import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nycProject } from '../support/nyc.ts';
import { describeReal, expected, mismatches, realPath } from './real-data.ts';

const [SPRING, AUTUMN] = ['2021-03-14', '2021-11-07'];
const onThoseDays = ([time]) => time.startsWith(SPRING) || time.startsWith(AUTUMN);

/** Small pages, so that a fault can strike in the middle of a day. */
const realProject = () =>
  nycProject({
    maxPageSize: 10_000,
    realData: {
      speeds: realPath('nyc-traffic/2021/*.parquet'),
      weather: realPath('open-meteo/hourly_2021_utc.csv'),
    },
  });

describeReal('over HTTP, on a machine far from New York', () => {
  test('nyc-speeds is right when the clocks change, despite faults, and when repeated', async () => {
    const nyc = await realProject();
    nyc.simulator.inject({ api: 'speeds', reply: 429, retryAfter: 1, after: 1 });
    nyc.simulator.inject({ api: 'speeds', reply: 202 });
    nyc.simulator.inject({ api: 'speeds', reply: 'drop', after: 1 });
    const { tasks } = await nyc.load('nyc-speeds', SPRING);
    expect(tasks).toContainEqual(expect.objectContaining({ node: 'fetch', attempts: 2 }));
    const fact = await nyc.rows('select data_as_of, link_id, speed from nyc.fact order by all');
    expect(mismatches(fact, expected(`fact_${SPRING}.csv`))).toEqual([]);

    await nyc.load('nyc-speeds', AUTUMN);
    const days = await nyc.rows(`
      select data_as_of::date as date, (select count(*) from nyc.raw_speeds where day = date),
        count(*), count(distinct link_id), avg(speed)
      from nyc.fact group by date order by date`);
    expect(mismatches(days, expected('fact_by_day_2021.csv').filter(onThoseDays))).toEqual([]);

    const before = await nyc.contents();
    await nyc.load('nyc-speeds', SPRING);
    expect(await nyc.contents()).toEqual(before);
  });

  test('nyc-weather is right when the clocks change, despite faults, and when repeated', async () => {
    const nyc = await realProject();
    nyc.simulator.inject({ api: 'weather', reply: 429 });
    nyc.simulator.inject({ api: 'weather', reply: 'drop' });
    await nyc.load('nyc-weather', SPRING);
    nyc.simulator.inject({ api: 'weather', reply: 'truncate' });
    await nyc.load('nyc-weather', AUTUMN);
    const hours = await nyc.rows('from nyc.weather order by time');
    expect(mismatches(hours, expected('weather_2021.csv').filter(onThoseDays))).toEqual([]);
    const raw = await readFile(join(nyc.dir, `.headrace/raw/nyc-weather/${AUTUMN}.json`), 'utf8');
    expect(JSON.parse(raw).hourly.time).toHaveLength(48);

    const before = await nyc.contents();
    await nyc.load('nyc-weather', AUTUMN);
    expect(await nyc.contents()).toEqual(before);
  });

  test('a day both fetched and imported is there once', async () => {
    const nyc = await realProject();
    await nyc.load('nyc-speeds', SPRING);
    await nyc.importPath(realPath('nyc-traffic/2021/speeds_2021-03.parquet'));
    const readings = `select count(*) from nyc.raw_speeds where day = '${SPRING}'`;
    expect(await nyc.rows(readings)).toEqual([[37_812]]);
    const fact = await nyc.rows(`
      select data_as_of, link_id, speed from nyc.fact where day(data_as_of) = 14 order by all`);
    expect(mismatches(fact, expected(`fact_${SPRING}.csv`))).toEqual([]);
  });

  test('a failed run, or a day that the source lacks, leaves the tables as they were', async () => {
    const nyc = await realProject();
    await nyc.load('nyc-speeds', SPRING);
    await nyc.load('nyc-weather', SPRING);
    const before = await nyc.files();

    const loaded = new Set(expected('fact_by_day_2021.csv').map(([day]) => day));
    const missing = expected('weather_2021.csv')
      .map(([time]) => time.slice(0, 10))
      .find((day) => !loaded.has(day));
    expect(await nyc.run('nyc-speeds', '--date', missing)).toMatchObject({
      code: 0,
      status: 'skipped',
      stderr: expect.stringContaining(`no data for ${missing}`),
    });

    nyc.simulator.inject({ api: 'speeds', reply: 'truncate', after: 2, times: Infinity });
    nyc.simulator.inject({ api: 'weather', reply: 400 });
    for (const flow of ['nyc-speeds', 'nyc-weather']) {
      expect(await nyc.run(flow, '--date', AUTUMN)).toMatchObject({ code: 1, status: 'failed' });
    }
    expect(await nyc.files()).toEqual(before);
  });
});
