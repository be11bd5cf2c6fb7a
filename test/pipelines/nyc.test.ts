import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { nycProject } from '../support/nyc.ts';

const HEADER = 'link_id,data_as_of,speed,borough,link_name';
const csv = (...rows: string[]) => [HEADER, ...rows].join('\n');
const FACT = `select link_id, strftime(data_as_of, '%m-%d %H') as hour, speed
  from nyc.fact order by all`;

describe('nyc-import', () => {
  test('overlapping files and parts of a day add up to each reading once', async () => {
    const nyc = await nycProject();
    await nyc.import({
      'a.csv': csv('1,2021-05-01 08:05:00,10,Queens,A', '1,2021-05-01 09:05:00,50,Queens,A'),
      'b.csv': csv('1,2021-05-01 08:05:00,10,Queens,A', '1,2021-05-01 08:10:00,20,Queens,A'),
    });
    await nyc.import({
      'c.csv': csv('1,2021-05-01 08:10:00,20,Queens,A', '1,2021-05-01 08:15:00,60,Queens,A'),
    });
    expect(await nyc.rows(FACT)).toEqual([
      [1, '05-01 08', 30],
      [1, '05-01 09', 50],
    ]);
    expect(await nyc.rows('select count(*) from nyc.raw_speeds')).toEqual([[4]]);
    expect(
      await nyc.rows(
        'select count(*), max(hour), max(weekday), max(day_of_year) from nyc.dim_date',
      ),
    ).toEqual([[24, 23, 'Sat', 121]]);
  });

  test("a link's latest reading names it, in whatever order days arrive", async () => {
    const nyc = await nycProject();
    await nyc.import({ 'a.csv': csv('1,2021-06-01 08:00:00,30,Staten island,New') });
    await nyc.import({
      'b.csv': csv('1,2021-05-01 08:00:00,30,Queens,Old', '2,2021-05-01 08:00:00,0,Bronx,Old'),
    });
    const links = 'select link_id, borough, link_name from nyc.dim_location order by all';
    expect(await nyc.rows(links)).toEqual([
      [1, 'STATEN ISLAND', 'New'],
      [2, 'BRONX', 'Old'],
    ]);
    expect(await nyc.rows('select count(*) from nyc.dim_date')).toEqual([[48]]);
  });

  test('dead clocks and gaps are set aside once, and zeros stay out of the mean', async () => {
    const nyc = await nycProject();
    const file = csv(
      '1,2021-05-01 08:00:00,30,Queens,A',
      '1,2021-05-01 08:05:00,0,Queens,A',
      '1,2021-05-01 08:10:00,,Queens,A',
      '2,1978-01-01 00:00:00,13,Queens,B',
    );
    await nyc.import({ 'a.csv': file });
    await nyc.import({ 'b.csv': file });
    expect(await nyc.rows(FACT)).toEqual([[1, '05-01 08', 30]]);
    expect(await nyc.rows('select link_id, reason from nyc.rejected_speeds order by all')).toEqual([
      [1, expect.stringContaining('speed')],
      [2, expect.stringContaining('before 2010')],
    ]);
  });

  test('a failure before the commit leaves all five tables as they were', async () => {
    const nyc = await nycProject();
    const readings = (link, day) =>
      csv(`${link},${day} 08:00:00,30,Queens,A`, `${link},${day} 08:05:00,,Queens,A`);
    await nyc.import({ 'a.csv': readings(1, '2021-05-01') });
    const before = await nyc.contents();
    expect(Object.keys(before)).toHaveLength(5);

    // Every query succeeds, and only the write of the facts finds the null key.
    const hourly = await readFile(join(nyc.dir, 'nyc/sql/hourly.sql'), 'utf8');
    nyc.write('nyc/sql/hourly.sql', `select * replace (null::int as link_id) from (${hourly})`);
    nyc.write('b.csv', readings(2, '2021-06-01'));
    expect(await nyc.run('nyc-import', '--param', 'path=b.csv')).toMatchObject({
      status: 'failed',
      note: expect.stringMatching(/link_id.*null|null.*link_id/),
    });
    expect(await nyc.contents()).toEqual(before);

    nyc.write('nyc/sql/hourly.sql', hourly);
    await nyc.importPath('b.csv');
    const after = await nyc.contents();
    for (const table of Object.keys(before)) expect(after[table], table).not.toEqual(before[table]);
  });

  test('imports at the same time each count the readings of the others', async () => {
    const nyc = await nycProject();
    const server = await nyc.serve();
    const runs = [10, 20, 30, 60].map(async (speed, index) => {
      const path = `${speed}.csv`;
      nyc.write(path, csv(`1,2021-05-01 08:0${index}:00,${speed},Queens,A`));
      const body = { date: `2021-06-0${index + 1}`, params: { path } };
      return (await server.finished(await server.post('/flows/nyc-import/runs', body))).status;
    });
    expect(await Promise.all(runs)).toEqual(Array(4).fill('succeeded'));
    expect(await nyc.rows(FACT)).toEqual([[1, '05-01 08', 30]]);
  });

  test('keeps only whole points of a link whose text was cut off', async () => {
    const nyc = await nycProject();
    const cut = `${'40.71234,-73.91234 '.repeat(13)}40.72,-7`;
    const row = (link, points) => `${link},2021-05-01 08:00:00,30,Queens,A,"${points}"`;
    const rows = [row(1, cut), row(2, '40.7,-73.9  40.8,-74.01')];
    await nyc.import({ 'a.csv': [`${HEADER},link_points`, ...rows].join('\n') });
    expect(await nyc.rows('select link_points from nyc.dim_location order by link_id')).toEqual([
      ['40.71234,-73.91234 '.repeat(13).trim()],
      ['40.7,-73.9 40.8,-74.01'],
    ]);
  });
});

describe('nyc-speeds', () => {
  test('a missing day changes nothing, a short one is completed, a repeat is harmless', async () => {
    const nyc = await nycProject();
    const date = '2021-03-14';
    const hours = 'select count(distinct data_as_of) from nyc.fact';
    nyc.simulator.withhold({ api: 'speeds', date });
    expect(await nyc.run('nyc-speeds', '--date', date)).toMatchObject({
      code: 0,
      status: 'skipped',
      stderr: expect.stringMatching(/no data/i),
    });
    expect(await nyc.files()).toEqual({});

    nyc.simulator.heal();
    nyc.simulator.withhold({ api: 'speeds', date, fromHour: 6 });
    await nyc.load('nyc-speeds', date);
    expect(await nyc.rows(hours)).toEqual([[5]]);

    nyc.simulator.heal();
    await nyc.load('nyc-speeds', date);
    expect(await nyc.rows(hours)).toEqual([[23]]);

    const before = await nyc.contents();
    await nyc.load('nyc-speeds', date);
    expect(await nyc.contents()).toEqual(before);
  });
});

describe('nyc-import-weather', () => {
  test('converts what each file states, and keeps what a file lacks', async () => {
    const nyc = await nycProject();
    const reply = {
      utc_offset_seconds: -14400,
      hourly_units: { temperature_2m: '°F', rain: 'inch' },
      hourly: {
        time: ['2021-11-07T01:00', '2021-11-07T02:00'],
        temperature_2m: [32, 50],
        rain: [1, 1],
      },
    };
    const download =
      'latitude,longitude,utc_offset_seconds\n40.7,-74,0\n\n' +
      'time,snowfall (inch)\n2021-11-07T05:00,1\n\ntime,rain_sum (mm)\n2021-11-07,9\n';
    for (const content of [JSON.stringify(reply), download]) {
      await writeFile(join(nyc.dir, 'download'), content);
      await nyc.importWeather(join(nyc.dir, 'download'));
    }
    expect(await nyc.rows('from nyc.weather')).toEqual([
      ['2021-11-07 01:00:00', 5, 50.8, 2.54, null],
    ]);
  });
});

describe('nyc-weather', () => {
  test("spring's day has 23 hours, and autumn's two 01:00 hours become one", async () => {
    const nyc = await nycProject();
    await nyc.load('nyc-weather', '2021-11-07');
    await nyc.load('nyc-weather', '2021-03-14');
    const days = `select day(time), count(*), count(*) filter (hour(time) = 2)
      from nyc.weather group by all order by all`;
    expect(await nyc.rows(days)).toEqual([
      [7, 24, 1],
      [14, 23, 0],
    ]);

    const query = 'latitude=40&longitude=-74&start_date=2021-11-07&end_date=2021-11-07';
    const reply = await fetch(`${nyc.simulator.url}/v1/archive?${query}&hourly=temperature_2m`);
    const inUtc = (await reply.json()).hourly.temperature_2m;
    expect(
      await nyc.rows("select temperature from nyc.weather where time = '2021-11-07 01:00'"),
    ).toEqual([[expect.closeTo((inUtc[5] + inUtc[6]) / 2)]]);
  });

  test('a day of nulls is reported as having no data', async () => {
    const nyc = await nycProject();
    nyc.simulator.withhold({ api: 'weather', date: '2021-05-01' });
    expect(await nyc.run('nyc-weather', '--date', '2021-05-01')).toMatchObject({
      code: 0,
      status: 'skipped',
    });
    expect(await nyc.files()).toEqual({});
  });
});
