import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { PROJECT_FILE } from '@headrace/flow';
import { simulatorEnv, startSimulator } from '@headrace/simulator';
import { globSync } from 'tinyglobby';
import { EXAMPLES_DIR } from '../installation.ts';
import {
  locateProject,
  type ProjectOptions,
  prepareDataDir,
  readText,
} from '../project/project.ts';
import { startServer } from '../serve/server.ts';
import { fillDemo } from './demo-fill.ts';
import { print, tell } from './output.ts';
import { untilStopped } from './signals.ts';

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
  const local = process.env.HEADRACE_LOCAL_VARIABLES?.split(' ') ?? [];
  for (const [, name = ''] of readText(join(source, PROJECT_FILE)).matchAll(/\$\{(\w+)/g)) {
    if (!local.includes(name)) delete process.env[name];
  }
  Object.assign(process.env, simulatorEnv(simulator.url));
  try {
    const where = { host: '127.0.0.1', port: options.port };
    const server = await startServer(project, { ...where, workers: 1, demo: true });
    const filling = new AbortController();
    const filled = fillDemo(server.context, filling.signal).catch((error) => {
      if (!filling.signal.aborted) server.context.engine.report(error);
    });
    tell(`The demo runs on simulated data. Its flows, and your edits, are in ${project.dir}`);
    await print(`Headrace is ready: ${server.loginLink}`);
    await stopped;
    filling.abort();
    await filled;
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
