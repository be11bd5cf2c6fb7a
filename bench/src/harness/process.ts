import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';

export interface Timed {
  figures: { seconds: number; 'peak MB': number };
  stdout: string;
}

const SAMPLE_MILLIS = 100;

/** Runs a command from its start to its exit, and fails if it does. */
export async function timeCommand(
  [program = '', ...args]: string[],
  { env, cwd }: { env?: Record<string, string>; cwd?: string } = {},
): Promise<Timed> {
  const began = performance.now();
  const child = spawn(program, args, { env: { ...process.env, ...env }, cwd, stdio: 'pipe' });
  child.stdin.end();
  const output = Promise.all([text(child.stdout), text(child.stderr)]);
  let peak = 0;
  const sampler = setInterval(() => {
    peak = Math.max(peak, megabytesOf(treeOf(child.pid ?? 0)));
  }, SAMPLE_MILLIS);
  const [code] = await once(child, 'exit').finally(() => clearInterval(sampler));
  const seconds = (performance.now() - began) / 1000;
  const [stdout, stderr] = await output;
  if (code !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stderr.slice(-3000)}`);
  return { figures: { seconds, 'peak MB': peak }, stdout };
}

/** A process and all that descend from it. */
export function treeOf(pid: number): number[] {
  const children = orNothing(() => readdirSync(`/proc/${pid}/task`), [])
    .flatMap((thread) => readProc(pid, `task/${thread}/children`).split(' '))
    .filter(Boolean);
  return [pid, ...children.map(Number).flatMap(treeOf)];
}

/** Resident memory, summed. Pages that processes share count for each, so it errs on the high side. */
export function megabytesOf(pids: number[]): number {
  const kibibytes = pids.map((pid) => /VmRSS:\s+(\d+)/.exec(readProc(pid, 'status'))?.[1] ?? 0);
  return (kibibytes.reduce<number>((sum, it) => sum + Number(it), 0) * 1024) / 1e6;
}

export function readProc(pid: number, file: string): string {
  return orNothing(() => readFileSync(`/proc/${pid}/${file}`, 'utf8'), '');
}

/** A process may end at any moment. */
function orNothing<T>(read: () => T, nothing: T): T {
  try {
    return read();
  } catch {
    return nothing;
  }
}
