import { expect, it, onTestFinished } from 'vitest';
import { serve } from '../../packages/processors/test/http-server.ts';
import { createProject } from '../support/project.ts';

const PAGE = {
  id: 'q',
  stats: { state: 'FINISHED' },
  columns: [
    { name: 'price', type: 'decimal(20, 2)' },
    { name: 'note', type: 'varchar' },
  ],
  data: [
    ['123456789012345678.91', '=1+1'],
    ['1.00', null],
  ],
};
const FAILURE = { id: 'q', stats: { state: 'FAILED' }, error: { message: 'no user hush-hush' } };

it('queries a connection, here a stand-in for Trino', async () => {
  const statements = [];
  const { url } = await serve(({ body }, response) => {
    statements.push(body);
    response.end(JSON.stringify(body.includes('broken') ? FAILURE : PAGE));
  });
  const connections = {
    warehouse: { type: 'trino', url, user: '{{ secrets.WHO }}' },
    site: { type: 'http', url },
  };
  const project = await createProject({
    files: { 'headrace.yaml': JSON.stringify({ version: 1, connections }) },
    env: { HEADRACE_SECRET_WHO: 'hush-hush' },
  });
  onTestFinished(project.close);
  const api = await project.serve('--workers', '0');
  const route = '/connections/warehouse/query';

  expect((await api.get('/sql-connections')).items).toEqual([{ name: 'warehouse', type: 'trino' }]);
  expect(await api.post(route, { sql: 'select 1;', limit: 1 })).toMatchObject({
    rows: [PAGE.data[0]],
    truncated: true,
  });
  expect(await api.post(`${route}/download`, { sql: '-- all\nselect 1' })).toBe(
    "price,note\n123456789012345678.91,'=1+1\n1.00,\n",
  );
  await expect(api.post(route, { sql: 'select broken' })).rejects.toThrow('no user ***');
  await expect(api.post('/connections/site/query', { sql: 'select 1' })).rejects.toThrow(
    'type http',
  );

  statements.length = 0;
  const sql = 'with a as (select 1) insert into b select * from a';
  await expect(api.post(`${route}/download`, { sql })).rejects.toThrow('only statements that read');
  expect(statements).toEqual([]);
});
