import type { Backend, Job, JobQueue, JobWorker } from './backends.ts';

export const SHARED_QUEUE = 'tasks';
export const labelQueue = (label: string): string => `label-${label}`;
export const poolQueue = (pool: string): string => `command-${pool}`;

/** On Postgres, adding in bulk has a fixed cost of several single jobs. */
const FEW_JOBS = 4;
const RETRY_MILLIS = 500;

export interface Dispatch extends Job {
  queue: string;
  delay: number;
  background: boolean;
}

export interface Listener {
  close(): Promise<void>;
}

export interface Queues {
  /** Adding a job that is already queued does nothing, and a job that comes twice claims once. */
  add(jobs: Dispatch[]): Promise<void>;
  listen(queue: string, slots: number, handle: (job: Job) => Promise<void>): Listener;
  remove(queue: string): Promise<void>;
  close(): Promise<void>;
}

export function openQueues(
  backend: Backend,
  leaseMillis: number,
  report: (error: unknown) => void,
): Queues {
  const open = new Map<string, JobQueue>();

  async function queueNamed(name: string): Promise<JobQueue> {
    const queue = open.get(name) ?? backend.queue(name).on('error', report);
    open.set(name, queue);
    try {
      await queue.waitUntilReady();
      return queue;
    } catch (error) {
      // BullMQ remembers a failed start, so the next call needs a new object.
      open.delete(name);
      queue.close().catch(() => {});
      throw error;
    }
  }

  return {
    async add(jobs) {
      for (const name of new Set(jobs.map((job) => job.queue))) {
        const own = jobs.filter((job) => job.queue === name);
        const [queue, bullJobs] = [await queueNamed(name), own.map(toBullJob)];
        if (bullJobs.length > FEW_JOBS) await queue.addBulk(bullJobs);
        else await Promise.all(bullJobs.map((job) => queue.add(job.name, job.data, job.opts)));
      }
    },
    listen(queue, slots, handle) {
      const options = {
        concurrency: slots,
        lockDuration: leaseMillis,
        stalledInterval: Math.ceil(leaseMillis / 2),
        maxStalledCount: 1000,
        runRetryDelay: RETRY_MILLIS,
      };
      return keepListening(() =>
        backend.worker(queue, ({ data }) => handle(data), options).on('error', report),
      );
    },
    async remove(name) {
      const queue = await queueNamed(name);
      open.delete(name);
      await queue.obliterate({ force: true }).finally(() => queue.close());
    },
    async close() {
      await Promise.allSettled([...open.values()].map((queue) => queue.close()));
      backend.close();
    },
  };
}

/** A worker also remembers a failed start, and would never take a job. */
function keepListening(start: () => JobWorker): Listener {
  let worker: JobWorker;
  let timer: NodeJS.Timeout | undefined;
  let closed = false;
  const begin = (): void => {
    worker = start();
    worker.waitUntilReady().catch(() => {
      if (closed) return;
      worker.close(true).catch(() => {});
      timer = setTimeout(begin, RETRY_MILLIS);
    });
  };
  begin();
  return {
    close() {
      closed = true;
      clearTimeout(timer);
      return worker.close();
    },
  };
}

function toBullJob(dispatch: Dispatch): Parameters<JobQueue['addBulk']>[0][number] {
  const { run, node, turn, delay, background } = dispatch;
  return {
    name: 'task',
    data: { run, node, turn },
    opts: {
      jobId: `${run}.${node}.${turn}`,
      delay: Math.max(0, Math.round(delay)),
      // To BullMQ, 0 is the most urgent.
      priority: background ? 1 : 0,
      removeOnComplete: true,
      removeOnFail: true,
    },
  };
}
