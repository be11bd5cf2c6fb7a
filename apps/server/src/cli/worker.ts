import { labelSchema, UserError } from '@headrace/flow';
import type { Worker } from '@headrace/scheduler';
import { startRuntimeWorker } from '../execute/start-worker.ts';
import { locateProject, type ProjectOptions } from '../project/project.ts';
import { durationFromEnv, openRuntime, type Runtime } from '../runtime.ts';
import { createLogger } from '../serve/log.ts';
import { print } from './output.ts';
import { startPatiently } from './patience.ts';
import { untilStopped } from './signals.ts';

interface Options extends ProjectOptions {
  slots?: number;
  label?: string[];
}

/** Short of the 30 seconds after which Kubernetes kills a pod. */
const DEFAULT_DRAIN_MILLIS = 25_000;

export async function worker({ slots, label: labels = [], ...where }: Options): Promise<number> {
  for (const label of labels) {
    const [issue] = labelSchema.safeParse(label).error?.issues ?? [];
    if (issue) throw new UserError(`the label "${label}" ${issue.message}`, 'usage');
  }
  const drainMillis = durationFromEnv('HEADRACE_DRAIN') ?? DEFAULT_DRAIN_MILLIS;
  const stopped = untilStopped();
  const logger = createLogger();
  const warn = (message: string): void => logger.warn(message);

  async function start(): Promise<{ runtime: Runtime; running: Worker }> {
    const runtime = await openRuntime(locateProject(where), warn);
    try {
      const running = await startRuntimeWorker(runtime, { labels, ...(slots && { slots }) });
      return { runtime, running };
    } catch (error) {
      await runtime.close();
      throw error;
    }
  }

  const { runtime, running } = await startPatiently(start, stopped, warn);
  try {
    if (process.connected) process.send?.('ready');
    await print(`Worker ${running.id} is ready`);
    await running.stop((await stopped) === 'SIGTERM' ? drainMillis : 0);
  } finally {
    await runtime.close();
  }
  return 0;
}
