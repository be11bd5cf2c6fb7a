import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeAudience } from '../../packages/simulator/src/index.ts';
import { exampleProject } from '../support/example.ts';

// Neighbours, which a double could not tell apart.
const [ANN, BO, CY] = ['45', '46', '47'].map((end) => `61937947720654802${end}`);

function view(time, user, { browser = 'Chrome', os = 'Android', location = 'Hue' } = {}) {
  const fields = { 0: `2022-04-${time}:00`, 2: browser, 4: os, 7: location, 11: '/a"b', 13: user };
  return `${Object.assign(Array(24).fill('x'), fields).join('\t')}\n`;
}

test('an audience of known make-up is counted exactly', async () => {
  const audience = await exampleProject('audience');
  const files = {
    'profiles.csv': `user_id,gender,age\n${ANN},2,3\n${BO},1,-1\n`,
    'logs/2022-04-15/PC/a.dat':
      view('15 09:00', ANN, { os: 'Windows' }) + view('15 09:30', `[${ANN}`, { os: 'Windows' }),
    'logs/2022-04-15/PC/b.dat': `${view('15 10:00', BO, { browser: '-1', os: 'Windows' })}short\tline\n`,
    'logs/2022-04-15/MB/a.dat':
      view('15 09:10', ANN) + view('15 09:20', CY, { location: '-1' }) + view('15 09:20', 'nobody'),
    'logs/2022-04-16/PC/a.dat': view('16 08:00', ANN),
    // Logged a moment late, into the next day's folder.
    'logs/2022-04-16/MB/a.dat': view('15 23:59', BO),
  };
  for (const [path, text] of Object.entries(files)) audience.write(`audience/${path}`, text);
  for (const day of ['15', '16', '15']) await audience.load('audience-daily', `2022-04-${day}`);

  const table = async (name) =>
    (
      await audience.rows(
        `select * exclude (day) from audience.${name} where day = '2022-04-15' order by all`,
      )
    ).map((row) => row.join(' '));
  expect(await table('overview')).toEqual([
    '2022-04-15 09:00:00 MB 2 2',
    '2022-04-15 09:00:00 PC 1 2',
    '2022-04-15 10:00:00 PC 1 1',
    '2022-04-15 23:00:00 MB 1 1',
  ]);
  expect(await table('browser_analysis')).toEqual(['MB Chrome 3 3', 'PC Chrome 1 2']);
  expect(await table('os_analysis')).toEqual(['MB Android 3 3', 'PC Windows 2 3']);
  expect(await table('age_analysis')).toEqual(['MB 3 1 1', 'PC 3 1 2']);
  expect(await table('gender_analysis')).toEqual(['MB 1 1 1', 'MB 2 1 1', 'PC 1 1 1', 'PC 2 1 2']);
  expect(await table('time_frame_analysis')).toEqual([
    'MB 9 2 2',
    'MB 23 1 1',
    'PC 9 1 2',
    'PC 10 1 1',
  ]);
  expect(await table('location_analysis')).toEqual(['Hue 2 5']);

  const server = await audience.serve();
  const tile = async (name) => (await server.get(`/dashboards/audience/tiles/${name}`)).rows;
  expect(await tile('users')).toEqual([[3]]);
  expect((await tile('readers')).map(([id, views]) => [id, views])).toEqual([
    [ANN, 4],
    [BO, 2],
    [CY, 1],
  ]);
  expect(await audience.emptyTiles()).toEqual([]);
});

test("the demo's simulated logs load", async () => {
  const audience = await exampleProject('audience');
  await writeAudience(join(audience.dir, 'audience'), ['2022-04-15']);
  await audience.load('audience-daily', '2022-04-15');
  const [[views]] = await audience.rows('select sum(views) from audience.overview');
  expect(views).toBeGreaterThan(8000);
});
