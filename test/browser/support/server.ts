import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';

const LOGIN_LINK = /(http:\/\/\S+token=\S+)\s/;

export interface Server {
  /** The link that start-up printed, which logs in. */
  link: string;
  origin: string;
  token: string;
  /** Does what Ctrl-C does, and waits until nothing holds the command's output open. */
  stop(): Promise<void>;
}

/** Starts a command that serves Headrace as a terminal would, and waits for its link. */
export async function startServer(command: string, args: string[], cwd: string): Promise<Server> {
  const env = {
    ...process.env,
    HEADRACE_TOKEN: undefined,
    DATABASE_URL: undefined,
    REDIS_URL: undefined,
  };
  const child = spawn(command, args, { cwd, env, detached: true, stdio: 'pipe' });
  const closed = once(child, 'close');
  let output = '';

  const link = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer): void => {
      output += stripVTControlCharacters(chunk.toString());
      const found = LOGIN_LINK.exec(output)?.[1];
      if (found) resolve(found);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => reject(new Error(`${command} printed no link:\n${output}`)), reject);
  });

  return {
    link,
    origin: new URL(link).origin,
    token: decodeURIComponent(link.split('token=')[1] ?? ''),
    async stop() {
      const running = child.exitCode === null && child.signalCode === null;
      if (running && child.pid) process.kill(-child.pid, 'SIGINT');
      await closed;
    },
  };
}
