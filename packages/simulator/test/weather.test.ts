import { expect, test } from 'vitest';
import { simulate } from './support.ts';

test("a winter day asked for in summer is labelled with summer's offset", async () => {
  const simulator = await simulate();
  const utc = await (await simulator.weather('2024-01-15')).json();
  const local = await (
    await simulator.weather('2024-01-15', { timezone: 'America/New_York' })
  ).json();
  expect(local.utc_offset_seconds).toBe(-4 * 3600);
  expect(local.hourly.time[0]).toBe('2024-01-15T00:00');
  expect(local.hourly.temperature_2m.slice(0, 20)).toEqual(utc.hourly.temperature_2m.slice(4));
});

test('gives epoch seconds and other units on request', async () => {
  const simulator = await simulate();
  const metric = await (await simulator.weather('2024-01-15')).json();
  const query = { timeformat: 'unixtime', temperature_unit: 'fahrenheit' };
  const { hourly, hourly_units } = await (await simulator.weather('2024-01-15', query)).json();
  expect(hourly.time[0]).toBe(Date.UTC(2024, 0, 15) / 1000);
  expect(hourly_units).toMatchObject({ temperature_2m: '°F', snowfall: 'cm' });
  expect(hourly.temperature_2m[0]).toBeCloseTo(metric.hourly.temperature_2m[0] * 1.8 + 32);
});

test('hours that the archive lacks are null', async () => {
  const simulator = await simulate();
  simulator.withhold({ api: 'weather', date: '2024-01-15' });
  const { hourly } = await (await simulator.weather('2024-01-15')).json();
  expect(hourly.rain.indexOf(null)).toBe(5);
});

test.each([
  ['2024-07-11', {}, 'out of range'],
  ['2024-02-30', {}, 'must be a date'],
  ['2024-01-15', { hourly: 'rian' }, 'rian'],
  ['2024-01-15', { latitude: '' }, 'latitude'],
  ['2024-01-15', { timezone: 'Mars' }, 'timezone'],
])('refuses %s %o', async (date, query, reason) => {
  const reply = await (await simulate()).weather(date, query);
  expect(reply.status).toBe(400);
  expect(await reply.json()).toEqual({ error: true, reason: expect.stringContaining(reason) });
});
