import { lstat, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { toMillis } from '@headrace/flow';
import { applyRetention, capWork, every } from '@headrace/scheduler';
import { runLogDir, runWorkDir } from '../execute/work-area.ts';
import { readConfig } from '../project/project.ts';
import type { Runtime } from '../runtime.ts';
import { tidyTables } from '../tables/by-hand.ts';
import { finishUndos } from '../tables/undo.ts';
import { alertOnLowDisk, deliverAlerts } from './alerts.ts';

export async function sweep(runtime: Runtime, signal?: AbortSignal): Promise<void> {
  const { engine, project } = runtime;
  await finishUndos(runtime);
  await tidyTables(runtime, signal);
  const { work, workGigabytes, logs, history } = readConfig(project).retention;
  const ago = (duration: string): Date => new Date(Math.max(0, Date.now() - toMillis(duration)));
  const remove = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true });
  const retention = {
    work: ago(work),
    logs: ago(logs),
    history: ago(history),
    removeWork: (run: string) => remove(runWorkDir(project.dataDir, run)),
    removeLogs: (run: string) => remove(runLogDir(project.dataDir, run)),
  };
  await applyRetention(engine, retention, signal);
  const cap = {
    bytes: workGigabytes * 1e9,
    measureWork: (run: string) => bytesIn(runWorkDir(project.dataDir, run)),
    removeWork: retention.removeWork,
  };
  await capWork(engine, cap, signal);
}

/** Links are not followed, and what another server removes meanwhile counts as nothing. */
async function bytesIn(path: string): Promise<number> {
  const found = await lstat(path).catch(() => undefined);
  if (!found?.isDirectory()) return found?.size ?? 0;
  let bytes = 0;
  for (const name of await readdir(path).catch(() => [])) bytes += await bytesIn(join(path, name));
  return bytes;
}

/** A server's chores: alerts and retention. Several servers may all do them. */
export function startUpkeep(runtime: Runtime): { stop(): Promise<unknown> } {
  const stopping = new AbortController();
  const { report } = runtime.engine;
  const chores = [
    every(2000, async () => deliverAlerts(runtime), report),
    every(30_000, async () => alertOnLowDisk(runtime), report),
    every(60_000, async () => sweep(runtime, stopping.signal), report),
  ];
  for (const chore of chores) chore.wake();
  return {
    stop() {
      stopping.abort();
      return Promise.all(chores.map((chore) => chore.stop()));
    },
  };
}
