// npm run cluster: every engine that the cluster tests use, on loopback, until Ctrl-C. They start empty.
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LocalCluster } from './engines.js';

const dir = mkdtempSync(join(tmpdir(), 'headrace-cluster-'));
const envFile = join(import.meta.dirname, '..', '..', '.cache', 'cluster.env');
const cluster = new LocalCluster(dir, Number(process.env.HEADRACE_CLUSTER_PORT ?? 19_000));
console.error(`Starting. The engines' logs are in ${dir}`);
const stop = await cluster.startAll();

const variables = Object.entries({
  ...cluster.env,
  HEADRACE_LOCAL_CLUSTER: dir,
  // The demo heeds these, and no other address that the shell holds.
  HEADRACE_LOCAL_VARIABLES: Object.keys(cluster.env).join(' '),
});
const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;
mkdirSync(join(envFile, '..'), { recursive: true });
writeFileSync(
  envFile,
  variables.map(([name, value]) => `export ${name}=${quote(value)}\n`).join(''),
);
console.log(`The cluster is ready. In another terminal:\n\n  . ${envFile}\n  npm start\n`);

await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
await stop();
rmSync(dir, { recursive: true, force: true });
rmSync(envFile, { force: true });
