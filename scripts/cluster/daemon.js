import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

// The shell ends its whole group when its stdin closes, which happens however this process ends.
const KEEPER = '("$@" </dev/null; kill -KILL 0) & read -r _; kill -KILL 0';

/**
 * @param {number} port
 * @returns {Promise<boolean>}
 */
async function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/**
 * Starts a server, and resolves with the function that stops it once it listens on `port`.
 * @param {{ command: string[], port: number, log: string, cwd: string, env?: object }} daemon
 * @returns {Promise<() => Promise<unknown>>}
 */
export async function startDaemon({ command, port, log, cwd, env }) {
  if (await isListening(port)) throw new Error(`port ${port} is in use`);
  const output = openSync(log, 'a');
  const child = spawn('/bin/sh', ['-c', KEEPER, 'keeper', ...command], {
    cwd,
    env: { ...process.env, ...env },
    detached: true,
    stdio: ['pipe', output, output],
  });
  const exited = once(child, 'exit');
  while (!(await isListening(port))) {
    if (child.signalCode) {
      throw new Error(`${command[0]} did not start:\n${readFileSync(log, 'utf8').slice(-3000)}`);
    }
    await sleep(200);
  }
  return () => {
    child.stdin.destroy();
    return exited;
  };
}
