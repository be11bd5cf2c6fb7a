import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { messageOf, PermanentError } from '@headrace/flow';
import { forEachLine } from './lines.ts';
import { GRACE_SECONDS, HAS_GROUPS, signalGroup, startWatchdog } from './process-group.ts';

export interface ProcessOptions {
  program: string;
  args: string[];
  cwd: string;
  env: Record<string, string>;
  signal: AbortSignal;
  /** Takes each line, or is the descriptor of a file that takes the bytes. */
  stdout: ((line: string) => void) | number;
  stderr: (line: string) => void;
}

/** One of the two is null. */
export interface Exit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

/**
 * Runs a program, with no shell, in a process group of its own. Nothing in the group outlives
 * the program, a cancel or this process. Rejects if it was cancelled or could not start.
 */
export async function runProcess(options: ProcessOptions): Promise<Exit> {
  const { program, args, cwd, env, signal, stdout, stderr } = options;
  signal.throwIfAborted();
  if ([program, ...args, ...Object.values(env)].some((text) => text.includes('\0'))) {
    throw new PermanentError(`an argument or variable of "${program}" holds a NUL character.`);
  }
  const watchdog = startWatchdog();
  try {
    const child = spawn(program, args, {
      cwd,
      env,
      detached: HAS_GROUPS,
      stdio: ['ignore', typeof stdout === 'number' ? stdout : 'pipe', 'pipe'],
    });
    if (child.pid === undefined) throw cannotStart(program, (await once(child, 'error'))[0]);
    watchdog?.watch(child.pid);
    if (child.stdout && typeof stdout !== 'number') forEachLine(child.stdout, stdout);
    if (child.stderr) forEachLine(child.stderr, stderr);
    const exit = await waitForGroup(child, child.pid, signal);
    signal.throwIfAborted();
    return exit;
  } finally {
    watchdog?.dismiss();
  }
}

function waitForGroup(child: ChildProcess, group: number, cancel: AbortSignal): Promise<Exit> {
  let deadline: NodeJS.Timeout | undefined;
  function stop(): void {
    if (deadline) return;
    signalGroup(group, 'SIGTERM');
    deadline = setTimeout(() => {
      signalGroup(group, 'SIGKILL');
      // A daemon that has left the group could hold the pipes open for ever.
      child.stdout?.destroy();
      child.stderr?.destroy();
    }, GRACE_SECONDS * 1000);
  }
  cancel.addEventListener('abort', stop);
  child.once('exit', stop);
  return new Promise((resolve) => {
    child.once('close', (code, signal) => {
      clearTimeout(deadline);
      cancel.removeEventListener('abort', stop);
      signalGroup(group, 'SIGKILL');
      resolve({ code, signal });
    });
  });
}

function cannotStart(program: string, error: NodeJS.ErrnoException): Error {
  const start = `cannot start "${program}"`;
  if (error.code === 'EACCES') {
    return new PermanentError(`${start}: it is not executable. Run "chmod +x" on it.`);
  }
  if (error.code !== 'ENOENT') return new Error(`${start}: ${messageOf(error)}`, { cause: error });
  const advice = /\s/.test(program)
    ? 'No shell is used, so give each argument as its own item of the list.'
    : 'Install it, or write ./ before a script in the project and check its #! line.';
  return new PermanentError(`${start}: no such program. ${advice}`);
}
