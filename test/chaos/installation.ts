import { once } from 'node:events';
import pg from 'pg';
import { expect } from 'vitest';
import { Cluster } from '../../apps/server/src/postgres/cluster.ts';

/** Two servers and three workers on one embedded Postgres, and the ways to hurt them. */
export async function startInstallation(project, redis) {
  const postgres = new Cluster(project.dataDir);
  const first = await project.serve('--workers', '0');
  const startServer = () => project.start(['serve', '--port', '0', '--workers', '0']);
  const startWorker = () => project.start(['worker', '--slots', '2']);
  const servers = [first, startServer()];
  const workers = [startWorker(), startWorker(), startWorker()];
  const everStarted = [...servers, ...workers];
  const killed = new Set();
  await Promise.all(everStarted.map((process) => process.printed(/ready/)));

  const pool = new pg.Pool({ connectionString: postgres.url(postgres.running()), max: 1 });
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  /** Straight from the record, and again until Postgres is there to answer. */
  async function select(sql, values = []) {
    let rows = [];
    const ask = async () => {
      ({ rows } = await pool.query(sql, values));
      return true;
    };
    await expect.poll(ask, { timeout: 120_000, interval: 100 }).toBe(true);
    return rows;
  }

  const tasksOn = (worker) =>
    select(
      `select token from headrace.tasks join headrace.workers on workers.id = worker
       where phase = 'running' and pid = $1`,
      [worker.child.pid],
    );
  /** One that is in the middle of a task, if there is one. */
  async function busyWorker(pick) {
    const start = pick(workers.length);
    const order = workers.map((_, offset) => (start + offset) % workers.length);
    for (const index of order) if ((await tasksOn(workers[index])).length > 0) return index;
    return start;
  }
  async function replace(processes, index, start) {
    const { child } = processes[index];
    killed.add(child);
    if (child.kill('SIGKILL')) await once(child, 'exit');
    processes[index] = start();
    everStarted.push(processes[index]);
  }
  const restartPostgres = (signal) => async () => {
    await select('select');
    const { pid } = postgres.running();
    process.kill(pid, signal);
    await expect.poll(() => postgres.running()?.pid ?? pid, { timeout: 120_000 }).not.toBe(pid);
  };

  const faults = {
    'kill a worker': async (pick) => replace(workers, await busyWorker(pick), startWorker),
    'kill a server': (pick) => replace(servers, pick(servers.length), startServer),
    async 'freeze a worker'(pick) {
      const worker = workers[await busyWorker(pick)];
      worker.child.kill('SIGSTOP');
      const leases = () =>
        select('select from headrace.workers where pid = $1', [worker.child.pid]);
      await expect.poll(leases, { timeout: 120_000, interval: 200 }).toEqual([]);
      await expect.poll(() => tasksOn(worker), { timeout: 120_000 }).toEqual([]);
      worker.child.kill('SIGCONT');
    },
    'restart Postgres': restartPostgres('SIGINT'),
    'crash Postgres': restartPostgres('SIGQUIT'),
    ...(redis && {
      'flush Redis': () => expect(redis.flush()).toBe('OK'),
      'restart Redis': () => redis.restart(),
    }),
  };

  return {
    api: first,
    faults,
    select,
    /** What the processes that died by themselves said. */
    casualties: () =>
      everStarted
        .filter(({ child }) => !killed.has(child) && (child.exitCode ?? child.signalCode) !== null)
        .map(({ output }) => output.stderr),
    async close() {
      for (const { child } of workers) child.kill('SIGCONT');
      await pool.end();
    },
  };
}
