import { onTestFinished } from 'vitest';
import { type SimulatorOptions, startSimulator } from '../src/index.ts';

/** A simulator for which it is noon on 10 July 2024 in New York. */
export async function simulate(options: SimulatorOptions = {}) {
  const simulator = await startSimulator({
    now: () => Date.parse('2024-07-10T16:00Z'),
    ...options,
  });
  onTestFinished(simulator.close);
  const get = (path: string, query: object) =>
    fetch(`${simulator.url}${path}?${new URLSearchParams({ ...query })}`);
  const speeds = (query: object) => get('/resource/i4gi-tjb9.json', query);
  return {
    ...simulator,
    speeds,
    weather: (date: string, query: object = {}) =>
      get('/v1/archive', {
        latitude: 40.74,
        longitude: -73.91,
        start_date: date,
        end_date: date,
        hourly: 'temperature_2m,rain,snowfall,cloud_cover',
        ...query,
      }),
    async day(date: string, query: object = {}): Promise<Record<string, string>[]> {
      const $where = `data_as_of between '${date}' and '${date}T23:59:59'`;
      return (await speeds({ $where, $order: ':id', $limit: 50_000, ...query })).json();
    },
  };
}
