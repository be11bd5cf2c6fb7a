import { readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '../support/flows.ts';
import { flow, newOrders, put, served } from './served.ts';

const CSV = 'id\\n1\\n22\\n333\\n';
const IDS = 'select id from shop.ids';
/** What is left reads as the ids 1 and 2. */
const cut = (path) => truncateSync(path, 6);

const download = shell(`printf "${CSV}" > "$HEADRACE_OUTPUT_DIR/ids.csv"`);
const load = (from) => ({
  rows: { use: 'ConvertToParquet', from, after: 'gate' },
  save: put('rows', 'shop.ids', 'append'),
});
const failing = (after) => ({ ...shell('test -e open'), after });
const waiting = (after) => ({ ...shell('until test -e open; do sleep 0.05; done'), after });
const calling = (gate) => ({
  'load.flow.yaml': flow('load', {
    download,
    call: { use: 'RunFlow', from: 'download', with: { flow: 'called' } },
  }),
  'called.flow.yaml': flow('called', {
    port: { use: 'InputPort' },
    gate: gate('port'),
    ...load('port.files'),
  }),
});
const alone = (gate) => ({
  'load.flow.yaml': flow('load', { download, gate: gate('download'), ...load('download') }),
});

function workFile(project, run, ending) {
  const dir = join(project.dataDir, 'work', run.id);
  return join(
    dir,
    readdirSync(dir, { recursive: true }).find((it) => it.endsWith(ending)),
  );
}

const taskOf = (run, node) => run.tasks.find((it) => it.node === node);
const newestOf = async (server, id) => (await server.get(`/runs?flow=${id}`)).items[0];
async function untilAtGate(server, id) {
  const gate = async () => (await newestOf(server, id))?.tasks.find((it) => it.node === 'gate');
  await expect.poll(gate).toMatchObject({ status: 'running' });
}

test('a retry does a node again if its work file is short, and no route shows it', async () => {
  const { project, server, run, retry, column } = await served(alone(failing));
  const failed = await run('load');
  cut(workFile(project, failed, 'ids.csv'));
  project.write('open', '');
  const retried = await retry(failed, 'failed');
  expect(await column(IDS)).toEqual([1, 22, 333]);
  expect(taskOf(retried, 'download').reusedFrom).toBeNull();

  const files = `/runs/${failed.id}/tasks/download/files`;
  expect((await server.get(files)).items).toMatchObject([{ kept: false }]);
  await expect(server.get(`${files}/0`)).rejects.toThrow(/410 ids.csv is cut short/);
  cut(workFile(project, retried, '.parquet'));
  for (const route of ['rows', 'rows/download']) {
    const reply = server.get(`/runs/${retried.id}/tasks/rows/${route}`);
    await expect(reply).rejects.toThrow(/410 these rows are cut short/);
  }
});

test('a retry reads a batch again if its rows are short', async () => {
  const nodes = {
    orders: newOrders(),
    gate: failing('orders'),
    save: put('orders', 'shop.ids', 'append', {}, { after: 'gate' }),
  };
  const { project, shop, run, retry, column } = await served({
    'load.flow.yaml': flow('load', nodes),
  });
  await shop.order('north', 'south');
  const failed = await run('load');
  const path = workFile(project, failed, '.parquet');
  truncateSync(path, statSync(path).size - 1);
  project.write('open', '');
  expect((await retry(failed, 'failed')).status).toBe('succeeded');
  await run('load');
  expect(await column(IDS)).toEqual([1, 2]);
});

test.each([
  ['short', cut, 'has only 6 of its 12 bytes'],
  ['lost', rmSync, 'is missing'],
])('a run that goes on with a %s input fails, and its retry works', async (_, damage, words) => {
  const { project, server, retry, column } = await served(alone(waiting));
  const started = await server.post('/flows/load/runs');
  await untilAtGate(server, 'load');
  damage(workFile(project, started, 'ids.csv'));
  project.write('open', '');
  const failed = await server.finished(started);
  expect(failed.status).toBe('failed');
  expect(failed.note).toContain(`the work file ids.csv from "download" ${words}`);
  expect(failed.note).toMatch(/power cut\. Retry the run,/);
  expect((await retry(failed, 'failed')).status).toBe('succeeded');
  expect(await column(IDS)).toEqual([1, 22, 333]);
});

test('a called run fails on a short file that it was passed, and points to its caller', async () => {
  const { project, server, retry, column } = await served(calling(waiting));
  const started = await server.post('/flows/load/runs');
  await untilAtGate(server, 'called');
  cut(workFile(project, started, 'ids.csv'));
  project.write('open', '');
  const failed = await server.finished(started);
  const called = await newestOf(server, 'called');
  expect(called.note).toContain('Retry the run that called this flow');
  await expect(retry(called, 'failed')).rejects.toThrow('Run its caller');
  expect((await retry(failed, 'failed')).status).toBe('succeeded');
  expect(await column(IDS)).toEqual([1, 22, 333]);
});

test('a preview takes no short file from a past run', async () => {
  const files = calling(failing);
  const own = {
    'own.flow.yaml': flow('own', { download, gate: shell('true'), ...load('download') }),
  };
  const { project, server, run } = await served({ ...files, ...own });
  const preview = (source) => server.post('/drafts/preview', { source, node: 'rows' });
  const previews = async () => [
    (await preview(own['own.flow.yaml'])).status,
    (await preview(files['called.flow.yaml'])).status,
  ];
  const runs = [await run('own'), await run('load')];
  expect(await previews()).toEqual(['output', 'output']);
  for (const it of runs) cut(workFile(project, it, 'ids.csv'));
  expect(await previews()).toEqual(['nothing', 'nothing']);
});
