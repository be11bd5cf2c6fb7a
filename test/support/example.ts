import { createHash } from 'node:crypto';
import { mkdir, mkdtemp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { parseDashboard } from '../../packages/flow/src/index.ts';
import { openLake } from '../../packages/lake/src/index.ts';
import {
  type SimulatorOptions,
  simulatorEnv,
  startSimulator,
} from '../../packages/simulator/src/index.ts';
import { createProject } from './project.ts';

/** A shipped pipeline's project, pointed at a simulator, on a machine far from UTC and New York. */
export async function exampleProject(example: string, options: SimulatorOptions = {}) {
  const simulator = await startSimulator(options);
  const env = { ...simulatorEnv(simulator.url), TZ: 'Asia/Ho_Chi_Minh' };
  const { dir, dataDir, cli, serve, write, close } = await createProject({ example, env });
  const lake = await openLake(dataDir);
  onTestFinished(async () => {
    await Promise.all([simulator.close(), lake.close()]);
    await close();
  });

  async function run(flow: string, ...args: string[]) {
    const { code, stdout, stderr } = await cli('run', flow, ...args, '--json');
    return { ...JSON.parse(stdout || '{}'), code, stderr };
  }

  async function succeed(flow: string, ...args: string[]) {
    const result = await run(flow, ...args);
    expect([result.code, result.status, result.warnings], result.stderr).toEqual([
      0,
      'succeeded',
      [],
    ]);
    return result;
  }

  const importPath = (path: string) => succeed(`${example}-import`, '--param', `path=${path}`);
  const rows = async (sql: string) => (await lake.query(sql)).rows;

  return {
    dir,
    simulator,
    lake,
    serve,
    write,
    run,
    rows,
    importPath,
    succeed,
    load: (flow: string, date: string) => succeed(flow, '--date', date),

    /** Imports files with these contents, all in one run. */
    async import(contents: Record<string, string | Buffer>) {
      const folder = await mkdtemp(join(dir, 'downloads-'));
      for (const [name, text] of Object.entries(contents)) {
        await writeFile(join(folder, name), text);
      }
      return importPath(join(folder, '*'));
    },

    /** The tiles of its dashboards that have no rows, or fail. */
    async emptyTiles() {
      const server = await serve();
      const empty = [];
      for (const { id } of (await server.get('/dashboards')).items) {
        const { source } = await server.get(`/dashboards/${id}`);
        for (const name of Object.keys(parseDashboard(source).value.tiles)) {
          const { body } = await server.request('GET', `/dashboards/${id}/tiles/${name}`);
          if (!body.rows?.length) empty.push(`${id}.${name} ${body.error?.message ?? ''}`.trim());
        }
      }
      return empty;
    },

    /** A fingerprint of each table's rows, whatever their order. */
    async contents() {
      const prints = (await lake.tables()).map(async ({ name }) => [
        name,
        await rows(`select count(*), sum(hash(stored)) from ${name} as stored`),
      ]);
      return Object.fromEntries(await Promise.all(prints));
    },

    /** A fingerprint of the bytes of each file in the lake. */
    async files() {
      const folder = join(dataDir, 'lake');
      await mkdir(folder, { recursive: true });
      const entries = await readdir(folder, { recursive: true, withFileTypes: true });
      const paths = entries.filter((it) => it.isFile()).map((it) => join(it.parentPath, it.name));
      const prints = paths.map(async (path) => [
        path,
        createHash('sha256')
          .update(await readFile(path))
          .digest('hex'),
      ]);
      return Object.fromEntries(await Promise.all(prints));
    },
  };
}
