import type { Sample } from '../harness/compare.ts';
import { inScratch } from '../harness/places.ts';
import { flowRunner } from '../harness/runs.ts';
import { type Server, withServer } from '../harness/server.ts';
import { type Backend, withRedis } from './backends.ts';
import { type Measure, type Runner, stepNames } from './runner.ts';

interface Run {
  tasks: { node: string; status: string; startedAt: string }[];
}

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
  const runFlow = await flowRunner(api);
  return {
    run: () => runFlow('chain'),
    async stepsOf(id) {
      const { tasks } = await api.get<Run>(`/runs/${id}`);
      return tasks
        .filter((task) => task.status === 'succeeded')
        .sort((a, b) => a.startedAt.localeCompare(b.startedAt))
        .map((task) => task.node);
    },
  };
}
