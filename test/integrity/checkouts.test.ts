import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { DAY, flow, put, query, served } from './served.ts';

const flows = (word) => ({
  'a.flow.yaml': flow('outer', { call: { use: 'RunFlow', with: { flow: 'inner' } } }),
  'b.flow.yaml': flow('inner', {
    rows: query(`select '${word}' as word`),
    save: put('rows', 't.words', 'replace'),
  }),
});

test("a command from another checkout runs that checkout's flows, and the served ones stay", async () => {
  const { project, server, succeed, column } = await served(flows('served'));
  const extra = flow('extra', { rows: query('select 1') }, { schedule: { cron: '* * * * * *' } });
  const other = await createProject({
    files: { ...flows('branch'), 'c.flow.yaml': extra },
    env: project.env,
  });
  onTestFinished(other.close);
  const before = await server.get('/flows/inner');

  for (const command of [
    ['run', 'inner'],
    ['run', 'outer'],
    ['backfill', 'outer', '--from', DAY, '--to', DAY],
  ]) {
    expect((await other.cli(...command, '--data', project.dataDir)).code).toBe(0);
    expect(await column('from t.words')).toEqual(['branch']);
    await succeed('outer');
    expect(await column('from t.words')).toEqual(['served']);
  }
  expect((await other.run('extra', '--data', project.dataDir)).status).toBe('succeeded');
  expect((await server.get('/flows/inner')).version).toBe(before.version);
  expect((await server.get('/flows')).items.map(({ id }) => id)).toEqual(['inner', 'outer']);
});
