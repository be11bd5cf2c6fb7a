import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { PROJECT_FILE, periodOfTick, shiftPeriod } from '@headrace/flow';
import { listFlows, startBackfill } from '@headrace/scheduler';
import { simulatorEnv, startSimulator } from '@headrace/simulator';
import { globSync } from 'tinyglobby';
import type { ApiContext } from '../api/context.ts';
import { EXAMPLES_DIR } from '../installation.ts';
import { connectionsUsedBy } from '../project/connections.ts';
import {
  locateProject,
  type ProjectOptions,
  prepareDataDir,
  readText,
} from '../project/project.ts';
import { startServer } from '../serve/server.ts';
import { print, tell } from './output.ts';
import { untilStopped } from './signals.ts';

const DAYS_FILLED_IN = 21;

export async function demo(options: ProjectOptions & { port?: number }): Promise<number> {
  const stopped = untilStopped();
  const source = locateProject({ project: options.project ?? EXAMPLES_DIR }).dir;
  const dataDir = resolve(options.data ?? '.headrace/demo');
  prepareDataDir(dataDir);
  const project = { dir: copyProject(source, dataDir), dataDir };
  const simulator = await startSimulator();
  // Simulated runs must never reach a real installation's record.
  delete process.env.DATABASE_URL;
  delete process.env.REDIS_URL;
  // Nor may they reach a real cluster, whose address the user's shell may hold.
  if (!process.env.HEADRACE_LOCAL_CLUSTER) {
    const config = readText(join(source, PROJECT_FILE));
    for (const [, name = ''] of config.matchAll(/\$\{(\w+)/g)) delete process.env[name];
  }
  Object.assign(process.env, simulatorEnv(simulator.url));
  try {
    const where = { host: '127.0.0.1', port: options.port };
    const server = await startServer(project, { ...where, workers: 1, demo: true });
    await fillIn(server.context).catch(server.context.engine.report);
    tell(`The demo runs on simulated data. Its flows, and your edits, are in ${project.dir}`);
    await print(`Headrace is ready: ${server.loginLink}`);
    await stopped;
    await server.stop('SIGINT');
  } finally {
    await simulator.close();
  }
  return 0;
}

/** Brings the private copy up to date, leaving alone each file that the user changed or deleted. */
function copyProject(source: string, dataDir: string): string {
  const dir = join(dataDir, 'project');
  const ledger = join(dataDir, 'copied.json');
  const copied: Record<string, string> = existsSync(ledger)
    ? JSON.parse(readFileSync(ledger, 'utf8'))
    : {};
  const hashOf = (file: string): string | undefined =>
    existsSync(file) ? createHash('sha256').update(readFileSync(file)).digest('hex') : undefined;
  for (const name of globSync('**', { cwd: source, ignore: ['**/node_modules'] })) {
    const copy = join(dir, name);
    if (hashOf(copy) !== copied[name]) continue;
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, readFileSync(join(source, name)));
    copied[name] = hashOf(copy) ?? '';
  }
  writeFileSync(ledger, JSON.stringify(copied));
  return dir;
}

/** Backfills the recent days that the daily flows lack. It goes on while the page is in use. */
async function fillIn({ engine, workspace }: ApiContext): Promise<void> {
  const running = engine.db.selectFrom('backfills').select('flow').where('status', '=', 'running');
  const underWay = (await running.execute()).map((backfill) => backfill.flow);
  for (const { id, wantedRule: rule, held, paused } of await listFlows(engine)) {
    if (rule?.period !== 'day' || held || paused || underWay.includes(id)) continue;
    const flow = workspace.flows.find((it) => it.id === id)?.flow;
    // Weeks of Spark jobs are for the user to ask for.
    if (!flow || connectionsUsedBy(flow).some((it) => !it.types.includes('http'))) continue;
    const last = periodOfTick(rule, new Date());
    const from = shiftPeriod(rule, last, 1 - DAYS_FILLED_IN).date;
    await startBackfill(engine, id, { from, to: last.date, missing: true, parallel: 2 });
  }
}
