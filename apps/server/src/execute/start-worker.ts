import { statfsSync } from 'node:fs';
import {
  type Execute,
  startWorker,
  type Usage,
  type Worker,
  type WorkerOptions,
} from '@headrace/scheduler';
import { assertDataDirInPlace } from '../project/project.ts';
import type { Runtime } from '../runtime.ts';
import { createExecutor } from './executor.ts';

export const DEFAULT_SLOTS = 8;

export function startRuntimeWorker(
  runtime: Runtime,
  options: Partial<Pick<WorkerOptions, 'slots' | 'labels' | 'resident'>>,
): Promise<Worker> {
  const executor = createExecutor(runtime);
  const execute: Execute = async (task) => {
    assertDataDirInPlace(runtime.project.dataDir);
    return executor(task);
  };
  return startWorker(runtime.engine, {
    slots: DEFAULT_SLOTS,
    ...options,
    execute,
    measure: usageMeter(runtime.project.dataDir),
  });
}

function usageMeter(dataDir: string): () => Usage {
  let last = { at: 0, busy: 0 };
  return () => {
    const { user, system } = process.cpuUsage();
    const now = { at: performance.now(), busy: (user + system) / 1000 };
    const cpu = (now.busy - last.busy) / (now.at - last.at);
    last = now;
    return { cpu, memoryBytes: process.memoryUsage.rss(), ...diskUsage(dataDir) };
  };
}

/** Not the async call: queries can fill Node's thread pool, and a heartbeat must not queue there. */
export function diskUsage(dataDir: string): Pick<Usage, 'diskFreeBytes' | 'diskBytes'> {
  const { bavail, blocks, bsize } = statfsSync(dataDir);
  return { diskFreeBytes: bavail * bsize, diskBytes: blocks * bsize };
}
