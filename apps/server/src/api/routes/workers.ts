import { liveWorkers, queueDepths, runningTasks } from '@headrace/scheduler';
import { readConfig } from '../../project/project.ts';
import type { Api, ApiContext } from '../context.ts';
import { alertsSchema, workersSchema } from '../schemas/operations.ts';

const MOST_ALERTS_LISTED = 50;

export function workerRoutes(app: Api, { engine, project }: ApiContext): void {
  app.get(
    '/workers',
    { schema: { summary: 'List the workers and their queues', response: { 200: workersSchema } } },
    async () => {
      const [workers, running, queues] = await Promise.all([
        liveWorkers(engine),
        runningTasks(engine),
        queueDepths(engine),
      ]);
      const items = workers.map(({ aliveUntil: _, ...worker }) => ({
        ...worker,
        startedAt: worker.startedAt.toISOString(),
        tasks: running
          .filter((task) => task.worker === worker.id)
          .map(({ worker: _, ...task }) => ({ ...task, startedAt: task.startedAt.toISOString() })),
      }));
      return { queues, items };
    },
  );

  app.get(
    '/alerts',
    { schema: { summary: 'List the newest alerts', response: { 200: alertsSchema } } },
    async () => {
      const alerts = await engine.db
        .selectFrom('alerts')
        .select(['kind', 'run', 'message', 'createdAt', 'error'])
        .orderBy('createdAt', 'desc')
        .limit(MOST_ALERTS_LISTED)
        .execute();
      return {
        channels: readConfig(project).alerts.to.length,
        items: alerts.map((alert) => ({ ...alert, createdAt: alert.createdAt.toISOString() })),
      };
    },
  );
}
