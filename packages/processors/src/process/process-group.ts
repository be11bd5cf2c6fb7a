import { spawn } from 'node:child_process';

/** How long a group has to end by itself after SIGTERM. */
export const GRACE_SECONDS = 3;

/** Windows has no process groups, so there only the process itself can be ended. */
export const HAS_GROUPS = process.platform !== 'win32';

// The second read returns only when the pipe closes, which the kernel sees to however we die.
const WATCHDOG = `
  read -r group || exit
  read -r _
  kill -TERM "-$group" && sleep ${GRACE_SECONDS} && kill -KILL "-$group"`;

export interface Watchdog {
  watch(group: number): void;
  dismiss(): void;
}

/** Starts a tiny process that ends a group if this process dies first, even by SIGKILL. */
export function startWatchdog(): Watchdog | undefined {
  if (!HAS_GROUPS) return undefined;
  const shell = spawn('/bin/sh', ['-c', WATCHDOG], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: { PATH: process.env.PATH },
  });
  // On a system with no shell the command still runs, and still ends on cancel.
  shell.on('error', () => {});
  shell.stdin.on('error', () => {});
  return {
    watch: (group) => void shell.stdin.write(`${group}\n`),
    dismiss: () => void shell.kill('SIGKILL'),
  };
}

export function signalGroup(leader: number, signal: NodeJS.Signals): void {
  try {
    process.kill(HAS_GROUPS ? -leader : leader, signal);
  } catch {
    // Nothing is left of the group.
  }
}
