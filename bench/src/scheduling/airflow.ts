import { randomUUID } from 'node:crypto';
import { delimiter, join } from 'node:path';
import { pythonWith } from '../../../scripts/cache.js';
import { startDaemon } from '../../../scripts/cluster/daemon.js';
import type { Sample } from '../harness/compare.ts';
import { type JsonClient, jsonClient } from '../harness/http.ts';
import { inScratch, PEERS } from '../harness/places.ts';
import { freePort } from '../harness/ports.ts';
import { timeCommand } from '../harness/process.ts';
import { withPostgres } from './backends.ts';
import type { Measure, Runner } from './runner.ts';
import { until } from './until.ts';

const HOME = join(PEERS, 'airflow');
const SERVICES =
  'airflow dag-processor & airflow scheduler --skip-serve-logs & exec airflow api-server';

/** Airflow's API server, scheduler and DAG processor, with LocalExecutor on Postgres. */
export function airflow(measure: Measure): Promise<Sample> {
  const bin = pythonWith(join(HOME, 'requirements.txt'));
  return inScratch((dir) =>
    withPostgres(dir, async (database) => {
      const port = await freePort();
      const url = `http://127.0.0.1:${port}`;
      const env = {
        PATH: `${bin}${delimiter}${process.env.PATH}`,
        AIRFLOW_HOME: dir,
        AIRFLOW__API__HOST: '127.0.0.1',
        AIRFLOW__API__PORT: String(port),
        AIRFLOW__API__BASE_URL: url,
        AIRFLOW__API_AUTH__JWT_SECRET: randomUUID() + randomUUID(),
        AIRFLOW__CORE__DAGS_FOLDER: HOME,
        AIRFLOW__CORE__EXECUTOR: 'LocalExecutor',
        AIRFLOW__CORE__LOAD_EXAMPLES: 'False',
        AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_ALL_ADMINS: 'True',
        AIRFLOW__DATABASE__SQL_ALCHEMY_CONN: `postgresql+psycopg2:${/\/\/[^?]+/.exec(database)}`,
      };
      await timeCommand([join(bin, 'airflow'), 'db', 'migrate'], { env });
      const command = ['/bin/sh', '-c', SERVICES];
      const stop = await startDaemon({ command, port, env, cwd: dir, log: join(dir, 'log') });
      try {
        const login = await jsonClient(url).get<{ access_token: string }>('/auth/token');
        const api = jsonClient(`${url}/api/v2`, login.access_token);
        await until('Airflow has read its DAGs', async () => {
          return (await api.get<{ total_entries: number }>('/dags')).total_entries === 2;
        });
        await runnerOf(api, 'warm_up').run();
        return await measure(runnerOf(api, 'chain'));
      } finally {
        await stop();
      }
    }),
  );
}

function runnerOf(api: JsonClient, dag: string): Runner {
  const runs = `/dags/${dag}/dagRuns`;
  return {
    async run() {
      const id = randomUUID();
      await api.post(runs, { dag_run_id: id, logical_date: null });
      await until(`Airflow has run ${dag}`, async () => {
        return /success|failed/.test((await api.get<{ state: string }>(`${runs}/${id}`)).state);
      });
      return id;
    },
    async stepsOf(id) {
      const { task_instances: tasks } = await api.get<{ task_instances: { task_id: string }[] }>(
        `${runs}/${id}/taskInstances?state=success&order_by=start_date`,
      );
      return tasks.map((task) => task.task_id);
    },
  };
}
