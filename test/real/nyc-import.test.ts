import { readFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nycProject } from '../support/nyc.ts';
import { describeReal, expected, mismatches, realPath } from './real-data.ts';

const BY_DAY = `
  select day::text, readings, fact_rows, links, mean
  from (select day, count(*) as readings from nyc.raw_speeds group by day)
  full join (
    select data_as_of::date as day, count(*) as fact_rows, count(distinct link_id) as links,
      avg(speed) as mean
    from nyc.fact group by all
  ) using (day)
  order by day`;

/** Also prints how long each tile takes: the median of five requests. */
async function checkDashboard(nyc) {
  await nyc.load('nyc-weather', '2021-02-01');
  await nyc.load('nyc-congestion', '2021-12-19');
  const server = await nyc.serve('--workers', '0');
  const tile = (name) => server.get(`/dashboards/nyc-traffic/tiles/${name}`);
  const means = async (search) =>
    (await tile(`boroughs${search}`)).rows.map(([name, mean]) => [name, mean.toFixed(2)]);
  expect(await means('')).toEqual([
    ['Manhattan', '26.35'],
    ['Bronx', '36.79'],
    ['Brooklyn', '38.30'],
    ['Queens', '40.74'],
    ['Staten Island', '46.38'],
  ]);
  expect(await means('?borough=QUEENS&dates=2021-01-01..2021-12-31')).toEqual([
    ['Queens', '40.74'],
  ]);
  expect((await tile('days')).rows.filter(([, mean]) => mean !== null)).toHaveLength(358);

  const medians = {};
  for (const name of Object.keys((await server.get('/dashboards/nyc-traffic')).tiles)) {
    const millis = [];
    while (millis.length < 5) {
      const began = performance.now();
      const { rows, truncated } = await tile(name);
      millis.push(Math.round(performance.now() - began));
      expect([rows.length > 0, truncated], name).toEqual([true, false]);
    }
    medians[name] = millis.sort((a, b) => a - b)[2];
  }
  console.log(`Milliseconds for each tile, at a load average of ${loadavg()[0]}:`, medians);
}

describeReal('nyc-import', () => {
  test('gives the right answer for every day of 2021, and on the dashboard', async () => {
    const nyc = await nycProject();
    await nyc.importPath(realPath('nyc-traffic/2021/*.parquet'));
    expect(await nyc.rows('select count(*), round(avg(speed), 6) from nyc.fact')).toEqual([
      [1_052_284, 38.385876],
    ]);
    expect(mismatches(await nyc.rows(BY_DAY), expected('fact_by_day_2021.csv'))).toEqual([]);

    const dimensions = 'select (select count(*) from nyc.dim_location), count(*) from nyc.dim_date';
    expect(await nyc.rows(dimensions)).toEqual([[137, 358 * 24]]);
    const boroughs = `select borough, round(avg(speed), 2)
      from nyc.fact join nyc.dim_location using (link_id) join nyc.dim_date using (data_as_of)
      group by borough order by 2`;
    expect(await nyc.rows(boroughs)).toEqual([
      ['MANHATTAN', 26.35],
      ['BRONX', 36.79],
      ['BROOKLYN', 38.3],
      ['QUEENS', 40.74],
      ['STATEN ISLAND', 46.38],
    ]);
    await checkDashboard(nyc);
  });

  test.each(['%m/%d/%Y %I:%M:%S %p', '%Y %b %d %I:%M:%S %p'])(
    "gives the same rows from the portal's CSV (date style %$)",
    async (format) => {
      const march = realPath('nyc-traffic/2021/speeds_2021-03.parquet');
      const [fromParquet, fromCsv] = [await nycProject(), await nycProject()];
      const csv = join(fromCsv.dir, 'DOT_Traffic_Speeds_NBE.csv');
      await fromCsv.lake.withSession(undefined, async (session) => {
        const names = (await session.describe(`from '${march}'`)).map(({ name }) => name);
        const upper = names.map((name) => `${name} as ${name.toUpperCase()}`);
        await session.run(
          `copy (select ${upper} from '${march}') to '${csv}' (timestampformat '${format}')`,
        );
      });
      await fromParquet.importPath(march);
      await fromCsv.importPath(csv);
      expect(await fromCsv.contents()).toEqual(await fromParquet.contents());
      const days = expected('fact_by_day_2021.csv').filter(([day]) => day.startsWith('2021-03'));
      expect(mismatches(await fromCsv.rows(BY_DAY), days)).toEqual([]);
    },
  );

  test('gives the right answer for each download', async () => {
    for (const [file, _readings, ...answer] of expected('fact_by_download.csv')) {
      const nyc = await nycProject();
      await nyc.importPath(realPath(`nyc-traffic/downloads/${file}`));
      const found = await nyc.rows('select count(*), avg(speed) from nyc.fact');
      expect(mismatches(found, [answer]), file).toEqual([]);
    }
  });

  test('loads both snapshots of the older tab-separated feed', async () => {
    const nyc = await nycProject();
    const paths = ['2015-04-05', '2021-06-14'].map(
      (day) => `nyc-traffic/downloads/LinkSpeedQuery_${day}.txt`,
    );
    const lines = paths.flatMap((it) => readFileSync(realPath(it), 'utf8').match(/^"\d+"\t/gm));
    await nyc.importPath(realPath('nyc-traffic/downloads/LinkSpeedQuery_*'));
    const loaded =
      'select (select count(*) from nyc.rejected_speeds) + count(*) from nyc.raw_speeds';
    expect((await nyc.rows(loaded)).flat().map(Number)).toEqual([lines.length]);
    const speeds =
      'select data_as_of, speed from nyc.raw_speeds where link_id = 4616337 order by 1';
    expect(await nyc.rows(speeds)).toEqual([
      ['2015-04-05 15:22:03', 8.7],
      ['2021-06-14 15:54:11', 1.86],
    ]);
  });

  test.each([
    ['api_select_bqe.csv', 'no column "link_id"'],
    ['spreadsheet-mangled_time-only.csv', '"11:38:12 AM" does not fit'],
  ])('refuses %s with the reason', async (file, reason) => {
    const nyc = await nycProject();
    const path = realPath(`nyc-traffic/downloads/${file}`);
    const run = await nyc.run('nyc-import', '--param', `path=${path}`);
    expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining(reason) });
    expect(await nyc.files()).toEqual({});
  });

  test('sets aside the readings of dead sensors', async () => {
    const nyc = await nycProject();
    await nyc.importPath(realPath('nyc-traffic/outliers_2017-2022.csv'));
    const years = `select distinct year(data_as_of) from nyc.rejected_speeds
      where reason like '%before 2010%' order by all`;
    expect(await nyc.rows(years)).toEqual([[1930], [1978]]);
    expect(await nyc.rows('select min(year) from nyc.fact')).toEqual([[2014]]);
  });
});
