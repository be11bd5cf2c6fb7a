import {
  type Engine,
  liveWorkers,
  queueDepths,
  runCounts,
  runningTasks,
} from '@headrace/scheduler';
import { requireLogin } from '../auth.ts';
import type { Api, ApiContext } from '../context.ts';

type Sample = [labels: Record<string, string>, value: number];

/** By name without the `headrace_` prefix. All come from the record, so any server gives the same. */
async function gather(engine: Engine): Promise<Record<string, [help: string, samples: Sample[]]>> {
  const [runs, queues, workers, running] = await Promise.all([
    runCounts(engine),
    queueDepths(engine),
    liveWorkers(engine),
    runningTasks(engine),
  ]);
  const byQueue = (value: (queue: (typeof queues)[number]) => number): Sample[] =>
    queues.map((queue) => [{ label: queue.label ?? '' }, value(queue)]);
  const byWorker = (value: (worker: (typeof workers)[number]) => number | undefined): Sample[] =>
    workers.map((worker) => [
      { worker: worker.id, host: worker.host },
      value(worker) ?? Number.NaN,
    ]);
  const byStatus = (value: (count: (typeof runs)[number]) => number): Sample[] =>
    runs.map((count) => [{ flow: count.flow, status: count.status }, value(count)]);
  return {
    runs: ['Runs in the history', byStatus((it) => it.count)],
    run_seconds: ['The time that those runs took, in all', byStatus((it) => it.seconds)],
    last_run_timestamp_seconds: [
      'When the last of them finished',
      byStatus((it) => Number(it.lastFinished) / 1000).filter(([, value]) => value > 0),
    ],
    tasks_ready: ['Tasks that lack only a free slot', byQueue((it) => it.ready)],
    tasks_ready_oldest_seconds: [
      'How long the first has waited',
      byQueue((it) => it.oldestSeconds),
    ],
    tasks_waiting: ['Tasks that wait without a slot', byQueue((it) => it.waiting)],
    tasks_running: ['Tasks on a worker', [[{}, running.length]]],
    workers: ['Live workers', [[{}, workers.length]]],
    worker_slots: ['Tasks that it runs at once', byWorker((it) => it.slots)],
    worker_cpu_cores: ['Cores in use', byWorker((it) => it.usage?.cpu)],
    worker_memory_bytes: ['Resident memory', byWorker((it) => it.usage?.memoryBytes)],
    worker_disk_free_bytes: ['Free in its data folder', byWorker((it) => it.usage?.diskFreeBytes)],
  };
}

export function metricRoutes(app: Api, context: ApiContext): void {
  app.get(
    '/metrics',
    { onRequest: requireLogin(context), schema: { summary: 'Metrics for Prometheus' } },
    async (_, reply) => {
      const { Gauge, Registry } = (await import('prom-client')).default;
      const registry = new Registry();
      for (const [name, [help, samples]] of Object.entries(await gather(context.engine))) {
        const labelNames = Object.keys(samples[0]?.[0] ?? {});
        if (samples.length === 0) continue;
        const gauge = new Gauge({
          name: `headrace_${name}`,
          help,
          labelNames,
          registers: [registry],
        });
        for (const [labels, value] of samples) gauge.set(labels, value);
      }
      return reply.type(registry.contentType).send(await registry.metrics());
    },
  );
}
