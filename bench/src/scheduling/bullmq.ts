import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { createPostgresBackend, Queue, Worker } from 'bullmq';
import type { Sample } from '../harness/compare.ts';
import { inScratch } from '../harness/places.ts';
import { type Backend, withPostgres, withRedis } from './backends.ts';
import { type Measure, stepNames } from './runner.ts';

interface Step {
  run: string;
  index: number;
}
type Handler = (job: { name: string; data: Step }) => Promise<void>;
type Pair = [
  Pick<Queue<Step>, 'add' | 'close'>,
  Pick<Worker<Step>, 'close' | 'waitUntilReady'> & NodeJS.EventEmitter,
];

/** As many as a Headrace worker has slots. */
const concurrency = 8;

function open(backend: Backend, url: string, handle: Handler): Pair {
  if (backend === 'Redis') {
    const connection = { url };
    return [
      new Queue<Step>('steps', { connection }),
      new Worker<Step>('steps', handle, { connection, concurrency }),
    ];
  }
  const connection = { connectionString: url, migrate: true };
  return [
    new Queue('steps', { connection }, createPostgresBackend),
    new Worker('steps', handle, { connection, concurrency }, createPostgresBackend),
  ] as Pair;
}

/** BullMQ with its defaults, caller and worker in this one process. A job only adds the next. */
export function bareBullMq(backend: Backend, steps: number, measure: Measure): Promise<Sample> {
  const names = stepNames(steps);
  const done = new Map<string, string[]>();
  const endings = new EventEmitter().setMaxListeners(0);

  async function measureOn(url: string): Promise<Sample> {
    const [queue, worker] = open(backend, url, async ({ name, data: { run, index } }) => {
      done.get(run)?.push(name);
      if (index + 1 < steps) await add(run, index + 1);
    });
    const add = (run: string, index: number): Promise<unknown> =>
      queue.add(names[index] ?? '', { run, index });
    worker.on('completed', ({ data }) => data.index + 1 === steps && endings.emit(data.run));
    try {
      await worker.waitUntilReady();
      return await measure({
        async run() {
          const id = randomUUID();
          done.set(id, []);
          await Promise.all([once(endings, id), add(id, 0)]);
          return id;
        },
        stepsOf: async (id) => done.get(id) ?? [],
      });
    } finally {
      await worker.close();
      await queue.close();
    }
  }

  return inScratch((dir) => (backend === 'Redis' ? withRedis : withPostgres)(dir, measureOn));
}
