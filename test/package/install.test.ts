import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startServer } from '../browser/support/server.ts';

const checkout = join(import.meta.dirname, '../..');

/** What a user's shell has: none of the tools and settings that `npm run` adds. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name))),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
};
const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env })).stdout;

const FLOW = `version: 1
id: totals
nodes:
  file: { use: GetFile, with: { path: amounts.csv } }
  amounts: { use: ConvertToParquet, from: file }
  save: { use: PutTable, from: amounts, with: { table: shop.amounts } }
`;

const SOURCES = {
  'the tarball': async (folder) => {
    const output = await run(checkout, 'npm', 'pack', '--silent', '--pack-destination', folder);
    return join(folder, output.trim().split('\n').at(-1));
  },
  // This installs the last commit, not the working tree.
  'a git URL': async () => `git+${pathToFileURL(checkout)}`,
};

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  let folder: string;
  let headrace: string;

  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'headrace-package-'));
    await writeFile(join(folder, 'package.json'), '{ "private": true }');
    await run(folder, 'npm', 'install', '--no-audit', '--no-fund', await SOURCES[source](folder));
    headrace = join(folder, 'node_modules/.bin/headrace');
  });
  afterAll(() => rm(folder, { recursive: true, force: true }));

  test('it keeps the notices of the software that it bundles', async () => {
    const notices = (app) =>
      readFile(join(folder, 'node_modules/headrace/apps', app, 'dist/licenses.md'), 'utf8');
    expect(await notices('server')).toMatch(/## fastify .*Permission is hereby granted/s);
    expect(await notices('web')).toMatch(/## react-dom .*Permission is hereby granted/s);
    expect(await notices('web')).toMatch(/SIL Open Font License/i);
  });

  test('init copies an example that passes check', async () => {
    await run(folder, headrace, 'init', 'example', '--example', 'nyc');
    await run(folder, headrace, 'check', '--project', 'example');
    expect(existsSync(join(folder, 'example/nyc'))).toBe(true);
  });

  test('run loads a file into a table of a new project', async () => {
    const project = join(folder, 'shop');
    await run(folder, headrace, 'init', project);
    await writeFile(join(project, 'totals.flow.yaml'), FLOW);
    await writeFile(join(project, 'amounts.csv'), 'shop,amount\nnorth,2\nsouth,3\n');

    const result = await run(project, headrace, 'run', 'totals', '--json');
    expect(JSON.parse(result)).toMatchObject({ flow: 'totals', status: 'succeeded' });

    const sql = 'select sum(amount)::int as total from shop.amounts';
    const rows = await run(project, headrace, 'query', sql, '--format', 'json');
    expect(JSON.parse(rows)).toEqual([{ total: 5 }]);
  });

  test('demo serves the page and runs nyc-speeds', async () => {
    const empty = join(folder, 'empty');
    await mkdir(empty);
    const server = await startServer(headrace, ['demo', '--port', '0'], empty);
    onTestFinished(server.stop);
    const headers = { authorization: `Bearer ${server.token}`, 'content-type': 'application/json' };
    const call = (path, options = {}) => fetch(server.origin + path, { headers, ...options });

    const script = /src="([^"]+\.js)"/.exec(await (await call('/')).text())[1];
    expect((await call(script)).headers.get('content-type')).toContain('javascript');

    const started = await call('/api/flows/nyc-speeds/runs', { method: 'POST', body: '{}' });
    const { id } = await started.json();
    const read = async () => (await call(`/api/runs/${id}`)).json();
    await expect
      .poll(read, { timeout: 120_000, interval: 250 })
      .not.toMatchObject({ finishedAt: null });
    expect(await read()).toMatchObject({ status: 'succeeded', note: null });
  });
});
