import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { flowFile, shell } from '../support/flows.ts';
import { createProject } from '../support/project.ts';

let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;
beforeAll(async () => {
  project = await createProject({ files: { 'other.sql': 'select 0' } });
  server = await project.serve();
});
afterAll(() => project.close());

const withSql = (id, file) => flowFile(id, { a: { use: 'QuerySQL', with: { sql: { file } } } });
const save = async (id, changes) => {
  const { file: _, ...source } = await server.get(`/flows/${id}/source`);
  return server.request('PUT', `/flows/${id}/source`, { ...source, ...changes });
};

test('a save makes a version, and a stale one or one for another flow is refused', async () => {
  await server.post('/flows', {
    source: withSql('one', 'sql/one.sql'),
    files: { 'sql/one.sql': 'select 1' },
  });
  const { revision } = await server.get('/flows/one/source');
  expect(
    (await save('one', { files: { 'sql/one.sql': 'select 2', 'stray.txt': 'x' } })).status,
  ).toBe(200);
  expect([project.read('sql/one.sql'), existsSync(join(project.dir, 'stray.txt'))]).toEqual([
    'select 2',
    false,
  ]);
  expect((await server.get('/flows/one/versions')).items.map((it) => it.number)).toEqual([2, 1]);
  expect((await server.get('/flows/one/versions/1')).files).toEqual({ 'sql/one.sql': 'select 1' });

  expect((await save('one', { revision })).status).toBe(409);
  expect((await save('one', { source: flowFile('two', {}) })).body.error.message).toContain(
    'this is the flow "one"',
  );
  expect((await server.request('POST', '/flows', { source: flowFile('one', {}) })).status).toBe(
    409,
  );
});

test('a save writes nothing outside the project, and over no file that it has not read', async () => {
  await server.post('/flows', { source: flowFile('paths', {}) });
  symlinkSync('..', join(project.dir, 'up'));
  for (const path of ['../out.sql', 'up/out.sql', '.git/hooks/x', '.headrace/token', 'other.sql']) {
    const { status } = await save('paths', {
      source: withSql('paths', path),
      files: { [path]: 'select 1' },
    });
    expect([path, status]).toEqual([path, path === 'other.sql' ? 400 : 403]);
  }
  expect(project.read('other.sql')).toBe('select 0');
  await save('paths', { source: withSql('paths', '.headrace/format.json') });
  expect((await server.get('/flows/paths/source')).files).toEqual({});
});

test('a rename reaches the flows that use it, and those keep it from being deleted', async () => {
  await server.post('/flows', { source: flowFile('sub', {}) });
  await server.post('/flows', {
    source: flowFile('caller', { a: { use: 'RunFlow', with: { flow: 'sub' } } }),
  });
  await server.post('/flows', { source: flowFile('next', {}, { after: 'sub' }) });
  expect(await server.post('/flows/sub/rename', { id: 'part' })).toMatchObject({
    file: 'part.flow.yaml',
  });
  expect(await server.get('/flows/next')).toMatchObject({ after: ['part'], problems: [] });
  expect((await server.request('DELETE', '/flows/part')).body.error.message).toContain(
    'used by caller, next',
  );
  expect((await server.request('DELETE', '/flows/next')).status).toBe(204);
  expect((await server.request('GET', '/flows/next')).status).toBe(404);
});

test('a retry keeps the work that finished and has not changed', async () => {
  const nodes = (last, side) => ({
    first: shell('echo first >> trace'),
    side: shell(side),
    last: { ...shell(last), after: 'first' },
  });
  await server.post('/flows', { source: flowFile('fix', nodes('false', 'true')) });
  const failed = await server.finished(
    await server.post('/flows/fix/runs', { date: '2024-01-01' }),
  );
  await save('fix', { source: flowFile('fix', nodes('true', ': changed')) });
  const retry = async (body) =>
    server.finished(await server.post(`/runs/${failed.id}/retry`, body));

  expect(await retry({ version: 'same' })).toMatchObject({ status: 'failed', version: 1 });
  const repaired = await retry({});
  expect(repaired).toMatchObject({
    status: 'succeeded',
    version: 2,
    retryOf: failed.id,
    date: '2024-01-01',
  });
  expect(repaired.tasks.map((task) => task.reusedFrom)).toEqual([failed.id, null, null]);
  expect(project.read('trace')).toBe('first\n');
  await retry({ from: 'start' });
  expect(project.read('trace')).toBe('first\nfirst\n');
});
