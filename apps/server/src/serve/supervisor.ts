import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { entryPath } from '../installation.ts';
import type { Project } from '../project/project.ts';

export interface Supervisor {
  /** Resolves when each worker has started, or has failed to. */
  ready: Promise<unknown>;
  stop(signal: NodeJS.Signals): Promise<void>;
}

const RESTART_MILLIS = 1000;

/** Keeps `count` worker processes running. They exit by themselves if this process dies. */
export function superviseWorkers(
  project: Project,
  count: number,
  warn: (message: string) => void,
): Supervisor {
  const children = new Set<ChildProcess>();
  let stopping = false;

  function start(): Promise<unknown> {
    const args = ['worker', '--project', project.dir, '--data', project.dataDir];
    const child = fork(entryPath('cli'), args, { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    children.add(child);
    child.on('error', (error) => warn(`cannot start a worker: ${error.message}`));
    child.once('exit', (code, signal) => {
      children.delete(child);
      const restart = (): void => {
        if (stopping) return;
        warn(`worker ${child.pid} ended (${signal ?? `exit code ${code}`}). Starting another`);
        start().catch(() => {});
      };
      setTimeout(restart, RESTART_MILLIS).unref();
    });
    return Promise.race([once(child, 'message'), once(child, 'exit')]);
  }

  return {
    ready: Promise.all(Array.from({ length: count }, start)),
    async stop(signal) {
      stopping = true;
      await Promise.all([...children].map((child) => child.kill(signal) && once(child, 'exit')));
    },
  };
}
