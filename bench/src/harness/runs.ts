import { EventEmitter, once } from 'node:events';
import { createInterface } from 'node:readline';
import type { JsonClient } from './http.ts';

/** Runs a flow to its end, and gives the run's id. */
export type RunFlow = (flow: string, params?: Record<string, unknown>) => Promise<string>;

const DAY_MILLIS = 86_400_000;

/** It hears of each end from the server's events, so that no polling is measured. */
export async function flowRunner(api: JsonClient): Promise<RunFlow> {
  const [ended, endings] = [new Set<string>(), new EventEmitter()];
  createInterface(await api.stream('/events'))
    .on('error', (error) => endings.listenerCount('error') > 0 && endings.emit('error', error))
    .on('line', (line) => {
      if (!line.startsWith('data:')) return;
      const { id, finished } = JSON.parse(line.slice('data:'.length));
      if (finished && !endings.emit(id)) ended.add(id);
    });
  endings.setMaxListeners(0);
  let days = 0;
  return async (flow, params) => {
    // Runs of one period take turns, so each has its own.
    const date = new Date(days++ * DAY_MILLIS).toISOString().slice(0, 10);
    const { id } = await api.post<{ id: string }>(`/flows/${flow}/runs`, { date, params });
    if (!ended.delete(id)) await once(endings, id);
    return id;
  };
}
