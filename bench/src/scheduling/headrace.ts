import { EventEmitter, once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Sample } from '../harness/compare.ts';
import { inScratch } from '../harness/places.ts';
import { type Server, withServer } from '../harness/server.ts';
import { type Backend, withRedis } from './backends.ts';
import { type Measure, type Runner, stepNames } from './runner.ts';

interface Run {
  id: string;
  tasks: { node: string; status: string; startedAt: string }[];
}

const DAY_MILLIS = 86_400_000;

/** `headrace serve` with its defaults, and a chain of `LogMessage` nodes. */
export function headrace(backend: Backend, steps: number, measure: Measure): Promise<Sample> {
  return inScratch((dir) => {
    const files = { 'chain.flow.yaml': chainFlow(steps) };
    const serve = (REDIS_URL = ''): Promise<Sample> =>
      withServer({ dir, files, env: { REDIS_URL } }, async (it) => measure(await runnerOn(it)));
    return backend === 'Redis' ? withRedis(dir, serve) : serve();
  });
}

function chainFlow(steps: number): string {
  const nodes = stepNames(steps).map((name, index, names) => [
    name,
    { use: 'LogMessage', after: names[index - 1], with: { message: `${name} of {{ date }}` } },
  ]);
  return JSON.stringify({ version: 2, id: 'chain', nodes: Object.fromEntries(nodes) });
}

async function runnerOn({ api }: Server): Promise<Runner> {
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
  return {
    async run() {
      // Runs of one period take turns, so each has its own.
      const date = new Date(days++ * DAY_MILLIS).toISOString().slice(0, 10);
      const { id } = await api.post<Run>('/flows/chain/runs', { date });
      if (!ended.delete(id)) await once(endings, id);
      return id;
    },
    async stepsOf(id) {
      const { tasks } = await api.get<Run>(`/runs/${id}`);
      return tasks
        .filter((task) => task.status === 'succeeded')
        .sort((a, b) => a.startedAt.localeCompare(b.startedAt))
        .map((task) => task.node);
    },
  };
}
