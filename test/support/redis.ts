import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { freePort } from './ports.ts';

const hasRedis = !spawnSync('redis-server', ['--version']).error;

/** A real Redis on loopback that keeps nothing on disk. */
export async function startRedis(...settings) {
  if (!hasRedis) throw new Error('this suite needs redis-server on the PATH');
  const port = await freePort();

  const start = async () => {
    const args = ['--port', String(port), '--bind', '127.0.0.1', '--save', '', ...settings];
    const child = spawn('redis-server', args, {
      cwd: tmpdir(),
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve(undefined));
      child.once('exit', () => reject(new Error('redis-server did not start')));
    });
    return child;
  };
  let server = await start();
  const stop = () => server.kill('SIGKILL') && once(server, 'exit');
  return {
    url: `redis://127.0.0.1:${port}`,
    flush: () =>
      spawnSync('redis-cli', ['-p', String(port), 'flushall'], { encoding: 'utf8' }).stdout.trim(),
    async restart() {
      await stop();
      server = await start();
    },
    stop,
  };
}
