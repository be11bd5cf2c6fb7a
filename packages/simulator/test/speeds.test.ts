import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { simulatedWeather } from '../src/weather/climate.ts';
import { simulate } from './support.ts';

const hourOf = (row) => Number(row.data_as_of.slice(11, 13));
const distinct = (rows, column) => new Set(rows.map((row) => row[column]));
function meanSpeed(rows, keep = (_row) => true) {
  const speeds = rows.filter(keep).map((row) => Number(row.speed));
  return speeds.reduce((sum, speed) => sum + speed) / speeds.filter(Boolean).length;
}

test('a day looks like the real feed, with its flaws', async () => {
  const rows = await (await simulate()).day('2024-06-04');
  expect(rows.length).toBeGreaterThan(35_000);
  expect(distinct(rows, 'link_id').size).toBeGreaterThan(120);
  expect([...distinct(rows, 'borough')].sort().join()).toBe(
    'Bronx,Brooklyn,Manhattan,Queens,Staten Island,Staten island',
  );
  expect(rows[0]).toMatchObject({ data_as_of: '2024-06-04T00:03:04.000', link_id: '9000001' });
  expect(rows.some((row) => row.speed === '0' && row.status === '-101')).toBe(true);
  expect(rows.some((row) => row.link_points.length === 255)).toBe(true);
});

test('traffic is slower in the rush, in Manhattan, on weekdays and in snow', async () => {
  const simulator = await simulate();
  const [tuesday, sunday] = [await simulator.day('2024-06-04'), await simulator.day('2024-06-09')];
  const at = (hour) => (row) => hourOf(row) === hour;
  const within = (borough) => (row) => row.borough === borough;
  expect(meanSpeed(tuesday, at(17))).toBeLessThan(meanSpeed(tuesday, at(3)) - 15);
  expect(meanSpeed(tuesday, at(8))).toBeLessThan(meanSpeed(sunday, at(8)) - 10);
  expect(meanSpeed(tuesday, within('Manhattan'))).toBeLessThan(
    meanSpeed(tuesday, within('Staten Island')) - 10,
  );

  const nights = Array.from({ length: 60 }, (_, day) => Date.UTC(2024, 0, day + 1, 8));
  const snowy = nights.find((night) => simulatedWeather(1)(night).snowfall > 0.7);
  const snowyDay = await simulator.day(new Date(snowy).toISOString().slice(0, 10));
  expect(meanSpeed(snowyDay, at(3))).toBeLessThan(meanSpeed(tuesday, at(3)) - 4);
});

test('the seed alone decides the rows', async () => {
  const [a, b, c] = await Promise.all(
    [1, 1, 2].map(async (seed) => (await simulate({ seed })).day('2024-06-04', { $limit: 300 })),
  );
  expect(a).toEqual(b);
  expect(a).not.toEqual(c);
});

test('clock changes skip one hour and double another', async () => {
  const simulator = await simulate();
  const link = { link_id: '9000001' };
  const count = (rows, hour) => rows.filter((row) => hourOf(row) === hour).length;
  const spring = await simulator.day('2021-03-14', link);
  const autumn = await simulator.day('2021-11-07', link);
  expect([1, 2, 3].map((hour) => count(spring, hour))).toEqual([12, 0, 12]);
  expect([0, 1, 2].map((hour) => count(autumn, hour))).toEqual([12, 24, 12]);
});

test('pages hold 1,000 rows, and line up only when ordered', async () => {
  const simulator = await simulate();
  const page = async (query) =>
    (await simulator.speeds({ $where: "data_as_of >= '2024-06-04'", ...query })).json();
  const all = await page({ $order: ':id' });
  expect(all).toHaveLength(1000);
  expect(await page({ $order: ':id', $offset: 990, $limit: 10 })).toEqual(all.slice(990));
  expect(await page({ $limit: 10 })).not.toEqual(await page({ $limit: 10 }));
});

test('the oldest rows come from dead clocks, and the newest from the last whole hour', async () => {
  const simulator = await simulate();
  const first = async ($order) =>
    (await simulator.speeds({ $order, $limit: 1, $select: 'data_as_of' })).json();
  expect(await first('data_as_of')).toEqual([{ data_as_of: '1978-01-01T00:00:00.000' }]);
  expect(await first('data_as_of DESC')).toEqual([{ data_as_of: '2024-07-10T11:58:04.000' }]);
});

test.each([
  [{ $where: "data_as_of > '2024-01-01T00:00:00Z'" }, 'not a floating timestamp'],
  [{ $where: "sped > '1'" }, 'No such column: sped'],
  [{ $limit: 'ten' }, 'whole number'],
  [{ $top: '1' }, 'Unrecognized'],
])('refuses %o', async (query, message) => {
  const reply = await (await simulate()).speeds(query);
  expect(reply.status).toBe(400);
  expect(await reply.json()).toMatchObject({
    error: true,
    message: expect.stringContaining(message),
  });
});

test('faults strike in order, and gaps last until healed', async () => {
  const simulator = await simulate();
  simulator.inject({ api: 'speeds', reply: 429, after: 1, retryAfter: 7 });
  simulator.inject({ api: 'speeds', reply: 'drop' });
  simulator.inject({ api: 'speeds', reply: 'truncate' });
  const ask = () => simulator.speeds({ $limit: 2 });
  expect((await ask()).status).toBe(200);
  expect((await ask()).headers.get('retry-after')).toBe('7');
  await expect(ask().then((reply) => reply.text())).rejects.toThrow(TypeError);
  await expect((await ask()).json()).rejects.toThrow(SyntaxError);

  const lastHour = async () =>
    hourOf((await simulator.day('2024-06-04', { $order: 'data_as_of desc', $limit: 1 }))[0]);
  simulator.withhold({ api: 'speeds', date: '2024-06-04', fromHour: 6 });
  expect(await lastHour()).toBe(5);
  simulator.heal();
  expect(await lastHour()).toBe(23);
});

test('serves rows from a file as text, without nulls', async () => {
  const dir = await mkdtemp(join(tmpdir(), 'headrace-test-'));
  onTestFinished(() => rm(dir, { recursive: true }));
  const speeds = join(dir, 'speeds.csv');
  const lines = ['link_id,data_as_of,speed', '7,2021-05-01 10:00:03,', '7,2021-05-02 00:00:00,1.5'];
  await writeFile(speeds, lines.join('\n'));
  const simulator = await simulate({ realData: { speeds } });
  expect(await simulator.day('2021-05-01')).toEqual([
    { link_id: '7', data_as_of: '2021-05-01T10:00:03.000' },
  ]);
});
