import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { flowFile, shell } from '../support/flows.ts';
import { createProject } from '../support/project.ts';

const get = (path) => ({ use: 'GetFile', with: { path, quietFor: '0s' } });
const convert = { use: 'ConvertToParquet', from: 'file' };
const save = (id) => ({
  use: 'PutTable',
  from: 'rows',
  with: { table: `shop.${id}`, mode: 'replace' },
});
/** Does something to a file in the first run only. */
const once = (id, script, after) => ({
  ...shell(`test -e ${id}.done || { touch ${id}.done; ${script}; }`),
  after,
});
const beforeReading = (id, script) => ({
  file: get(`${id}.csv`),
  change: once(id, script, 'file'),
  rows: { ...convert, after: 'change' },
  save: save(id),
});

/** Each flow has the file `<id>.csv`, with the id 1. */
const FLOWS = {
  grows: beforeReading('grows', 'echo 2 >> grows.csv'),
  rewritten: beforeReading('rewritten', 'printf "id\\n7\\n" > rewritten.csv'),
  replaced: beforeReading('replaced', 'printf "id\\n8\\n" > new; mv new replaced.csv'),
  late: {
    file: get('late.csv'),
    rows: convert,
    change: once('late', 'echo 2 >> late.csv', 'rows'),
    save: { ...save('late'), after: 'change' },
  },
  linked: {
    file: shell('ln -s "$PWD/linked.csv" "$HEADRACE_OUTPUT_DIR"'),
    change: once('linked', 'echo 2 >> linked.csv', 'file'),
    rows: { ...convert, after: 'change' },
    save: save('linked'),
  },
  during: {
    file: get('during.csv'),
    read: { ...shell('cat "$HEADRACE_INPUT_DIR"/file/*; echo 2 >> during.csv'), from: 'file' },
  },
  caller: {
    file: get('caller.csv'),
    call: { use: 'RunFlow', from: 'file', with: { flow: 'called' } },
  },
  called: {
    port: { use: 'InputPort' },
    change: once('called', 'echo 2 >> caller.csv', 'port'),
    copy: { use: 'PutFile', from: 'port.files', after: 'change', with: { path: 'copy.csv' } },
  },
  archived: {
    file: get('archived.csv'),
    rows: convert,
    move: { ...shell('mv archived.csv archived.old'), from: 'file', after: 'rows' },
    save: { ...save('archived'), after: 'move' },
  },
  own: {
    file: get('own.csv'),
    rows: convert,
    write: { use: 'PutFile', from: 'rows', with: { path: 'own.csv' } },
    save: { ...save('own'), after: 'write' },
  },
  stored: {
    file: get('stored.csv'),
    rows: convert,
    save: save('stored'),
    tell: { ...shell('test -e open'), after: 'save' },
  },
};

let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;
beforeAll(async () => {
  const files = Object.entries(FLOWS).flatMap(([id, nodes]) => [
    [`${id}.flow.yaml`, flowFile(id, nodes)],
    [`${id}.csv`, 'id\n1\n'],
  ]);
  project = await createProject({ files: Object.fromEntries(files) });
  server = await project.serve();
});
afterAll(() => project.close());

const run = async (id) => server.finished(await server.post(`/flows/${id}/runs`));
const retry = async ({ id }) =>
  server.finished(await server.post(`/runs/${id}/retry`, { from: 'failed' }));
const idsOf = async (id) =>
  (await server.post('/query', { sql: `select id from shop.${id} order by id` })).rows.flat();

test.each([
  ['grows', [1, 2]],
  ['rewritten', [7]],
  ['replaced', [8]],
  ['late', [1, 2]],
  ['linked', [1, 2]],
])('%s: the run fails with nothing stored, and a retry reads the file afresh', async (id, ids) => {
  const failed = await run(id);
  expect(failed.status).toBe('failed');
  expect(failed.note).toContain(`${id}.csv changed during the run`);
  expect(existsSync(join(project.dataDir, 'lake/shop', id))).toBe(false);
  expect((await retry(failed)).status).toBe('succeeded');
  expect(await idsOf(id)).toEqual(ids);
});

test('a file that changes while a command reads it fails that command', async () => {
  expect((await run('during')).note).toContain('during.csv changed during the run');
});

test('a file is watched in the flow that it is passed to', async () => {
  const failed = await run('caller');
  expect(failed.note).toContain('caller.csv changed during the run');
  expect(existsSync(join(project.dir, 'copy.csv'))).toBe(false);
  const [called] = (await server.get('/runs?flow=called')).items;
  await expect(retry(called)).rejects.toThrow('Run its caller');
  expect((await retry(failed)).status).toBe('succeeded');
  expect(project.read('copy.csv')).toBe('id\n1\n2\n');
});

test.each(['archived', 'own'])('%s: a flow may move or write the file that it read', async (id) => {
  expect((await run(id)).status).toBe('succeeded');
  expect(await idsOf(id)).toEqual([1]);
});

test('a retry does not read a newer file in place of one that was stored whole', async () => {
  const failed = await run('stored');
  expect(failed.status).toBe('failed');
  rmSync(join(project.dir, 'stored.csv'));
  project.write('stored.csv', 'id\n9\n');
  project.write('open', '');
  expect((await retry(failed)).status).toBe('succeeded');
  expect(await idsOf('stored')).toEqual([1]);
});
