import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LOGIN, mariaDb } from '../../scripts/cluster/servers.js';
import { freePort } from './ports.ts';

/** A new MariaDB on loopback. */
export async function startMariaDb() {
  const dir = mkdtempSync(join(tmpdir(), 'headrace-mariadb-'));
  const port = await freePort();
  const [program, ...args] = mariaDb(dir, port);
  const child = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => /ready for connections/.test(text) && resolve(undefined));
    child.once('exit', () => reject(new Error('MariaDB did not start')));
  });
  return {
    connection: { type: 'mysql', host: '127.0.0.1', port, database: 'audience', ...LOGIN },
    async stop() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
      rmSync(dir, { recursive: true, force: true });
    },
  };
}
