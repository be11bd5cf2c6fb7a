import { setTimeout as sleep } from 'node:timers/promises';
import { readProc, treeOf } from '../harness/process.ts';

const TICKS_A_SECOND = 100;

/** The CPU seconds that a process and all below it have used, those that have ended included. */
export function cpuSeconds(pid: number): number {
  const ticks = treeOf(pid).flatMap((it) => {
    const fields = readProc(it, 'stat').split(') ').at(-1)?.split(' ') ?? [];
    return fields.slice(11, 15).map(Number);
  });
  return sum(ticks) / TICKS_A_SECOND;
}

/** Watches a server, its workers and its Postgres while nothing is asked of them. */
export async function idleFigures(pid: number, seconds: number): Promise<Record<string, number>> {
  // Compiling and collecting garbage go on for a moment after any work.
  await sleep(3000);
  const before = cpuSeconds(pid);
  await sleep(seconds * 1000);
  const share = (cpuSeconds(pid) - before) / seconds;
  // Postgres's processes share most of their pages, which this counts once.
  const kibibytes = treeOf(pid).map((it) => /Pss:\s+(\d+)/.exec(readProc(it, 'smaps_rollup'))?.[1]);
  const megabytes = (sum(kibibytes.map((it) => Number(it ?? 0))) * 1024) / 1e6;
  return { 'idle % of a core': 100 * share, 'idle MB': megabytes };
}

export async function timed<T>(work: () => Promise<T>): Promise<[millis: number, result: T]> {
  const began = performance.now();
  const result = await work();
  return [performance.now() - began, result];
}

const sum = (values: number[]): number => values.reduce((total, it) => total + it, 0);
