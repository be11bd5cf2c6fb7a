import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pythonWith } from '../../../scripts/cache.js';
import { startDaemon } from '../../../scripts/cluster/daemon.js';
import type { Sample } from '../harness/compare.ts';
import { type JsonClient, jsonClient } from '../harness/http.ts';
import { inScratch, PEERS } from '../harness/places.ts';
import { freePort } from '../harness/ports.ts';
import { withPostgres } from './backends.ts';
import { CHAIN_STEPS, type Measure } from './runner.ts';
import { until } from './until.ts';

const HOME = join(PEERS, 'prefect');

/**
 * Prefect's server on Postgres, and its quickest way to run a flow: a call in a process that is
 * already warm. A deployment would add a worker's polling and a new process for each run.
 */
export function prefect(measure: Measure): Promise<Sample> {
  const bin = pythonWith(join(HOME, 'requirements.txt'));
  return inScratch((dir) =>
    withPostgres(dir, async (database) => {
      const port = await freePort();
      const env = {
        DO_NOT_TRACK: '1',
        PREFECT_HOME: dir,
        PREFECT_API_URL: `http://127.0.0.1:${port}/api`,
        PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY: 'false',
        PREFECT_SERVER_ANALYTICS_ENABLED: 'false',
        PREFECT_SERVER_DATABASE_CONNECTION_URL: `postgresql+asyncpg:${/\/\/[^?]+/.exec(database)}`,
        PREFECT_SERVER_UI_ENABLED: 'false',
      };
      const command = [join(bin, 'prefect'), 'server', 'start', '--port', String(port)];
      const stop = await startDaemon({ command, port, env, cwd: dir, log: join(dir, 'log') });
      const caller = spawn(join(bin, 'python'), [join(HOME, 'chain.py')], {
        env: { ...process.env, ...env },
        stdio: ['pipe', 'pipe', 'ignore'],
      });
      const exited = once(caller, 'exit');
      const ids = createInterface(caller.stdout)[Symbol.asyncIterator]();
      try {
        return await measure({
          async run() {
            caller.stdin.write('\n');
            const { value, done } = await ids.next();
            if (done) throw new Error("Prefect's flow failed");
            return value;
          },
          stepsOf: (id) => stepsOf(jsonClient(env.PREFECT_API_URL), id),
        });
      } finally {
        caller.stdin.end();
        await exited;
        await stop();
      }
    }),
  );
}

async function stepsOf(api: JsonClient, id: string): Promise<string[]> {
  let tasks: { name: string }[] = [];
  // A flow returns before the server has recorded its tasks.
  await until('Prefect has recorded every task', async () => {
    tasks = await api.post('/task_runs/filter', {
      flow_runs: { id: { any_: [id] } },
      task_runs: { state: { type: { any_: ['COMPLETED'] } } },
      sort: 'EXPECTED_START_TIME_ASC',
    });
    return tasks.length >= CHAIN_STEPS;
  });
  return tasks.map((task) => task.name);
}
