import { randomInt } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LocalCluster } from '../../scripts/cluster/engines.js';

/** Starts the real engines once, unless this shell has the variables of `npm run cluster`. */
export default async function startCluster({ provide }) {
  if (process.env.HEADRACE_LOCAL_CLUSTER) {
    const base = Number(new URL(process.env.HTTPFS_URL).port) - 4;
    provide('cluster', new LocalCluster(process.env.HEADRACE_LOCAL_CLUSTER, base).env);
    return undefined;
  }
  const dir = mkdtempSync(join(tmpdir(), 'headrace-cluster-'));
  const cluster = new LocalCluster(dir, 15_000 + 100 * randomInt(30));
  const stop = await cluster.startAll();
  provide('cluster', cluster.env);
  return async () => {
    await stop();
    rmSync(dir, { recursive: true, force: true });
  };
}
