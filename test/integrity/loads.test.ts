import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { shell } from '../support/flows.ts';
import { createProject } from '../support/project.ts';
import { DAY, flow, messagesOf, put, query, served } from './served.ts';

const MONTHS = { 'jan.csv': 'id\n1\n2\n', 'feb.csv': 'id\n3\n' };
const load = (mode, rest = {}, settings = {}) =>
  flow(
    'load',
    {
      file: { use: 'GetFile', with: { path: '{{ params.path }}' } },
      read: { use: 'ConvertToParquet', from: 'file' },
      save: put('read', 't.ids', mode, settings),
    },
    { params: { path: { type: 'path', default: 'jan.csv' } }, ...rest },
  );
const FEB = { params: { path: 'feb.csv' } };

test.each([
  ['append', {}, [1, 1, 2, 2, 3]],
  ['replace-period', {}, [1, 2, 3]],
  ['replace-period', { per: [] }, [1, 2]],
])('January, February and January again on one day, by %s %j', async (mode, settings, ids) => {
  const { succeed, column } = await served({ ...MONTHS, 'a.flow.yaml': load(mode, {}, settings) });
  for (const body of [{}, FEB, {}]) await succeed('load', body);
  expect(await column('from t.ids')).toEqual(ids);
});

test("version 1's append takes rows out as released, and says so everywhere", async () => {
  const { project, server, succeed, column } = await served({
    ...MONTHS,
    'a.flow.yaml': load('append', { version: 1 }),
  });
  await succeed('load');
  await succeed('load');
  const { code, stdout } = await project.cli(
    'run',
    'load',
    '--date',
    DAY,
    '--param',
    'path=feb.csv',
  );
  expect(await column('from t.ids')).toEqual([3]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/warning: .*2 rows.*headrace upgrade/)]);

  const warnings = [{ node: 'save', message: expect.stringContaining('took 2 rows out of t.ids') }];
  expect((await server.get('/history')).items[0].warnings).toEqual(warnings);
  expect((await server.get('/flows/load/grid')).periods.at(-1).run.warnings).toEqual(warnings);
  expect((await server.get('/alerts')).items).toMatchObject([{ kind: 'warning' }]);
});

test('a retry is the same load, and "Run again" and a backfill warn that they are not', async () => {
  const { project, run, retry, column } = await served({
    broken: '',
    'a.flow.yaml': flow('load', {
      rows: query('select 1 as id'),
      save: put('rows', 't.ids', 'append'),
      last: { ...shell('test ! -e broken'), after: 'save' },
    }),
  });
  const failed = await run('load');
  rmSync(join(project.dir, 'broken'));
  const retried = await retry(failed, 'start');
  expect([failed.status, retried.status, retried.warnings]).toEqual(['failed', 'succeeded', []]);
  expect(await column('from t.ids')).toEqual([1]);

  expect(messagesOf(await retry(retried, 'start'))).toEqual([
    expect.stringMatching(/^save: t.ids already had 1 row .*replace-period/),
  ]);
  const backfill = await project.cli(
    'backfill',
    'load',
    '--from',
    DAY,
    '--to',
    '2024-03-06',
    '--json',
  );
  expect(JSON.parse(backfill.stdout).map((it) => it.warnings.length)).toEqual([1, 0]);
  expect(await column('from t.ids')).toEqual([1, 1, 1, 1]);
});

test('a write that empties a table warns, also on the run that called it', async () => {
  const params = { count: { type: 'integer', default: 2 } };
  const { run, succeed } = await served({
    'a.flow.yaml': flow(
      'load',
      { rows: query('from range($count)'), save: put('rows', 't.ids', 'replace') },
      { params },
    ),
    'b.flow.yaml': flow('caller', {
      call: { use: 'RunFlow', with: { flow: 'load', params: { count: 0 } } },
    }),
  });
  await succeed('load');
  expect(messagesOf(await run('caller'))).toEqual([
    expect.stringMatching(/^call: load for .*"save": t.ids had 2 rows and is now empty/),
  ]);
  await succeed('caller');
});

test.each([
  [2, 'replace-period'],
  [1, 'append'],
])(
  'a child of forEachRow run by hand replaces its own rows, in version %i',
  async (version, mode) => {
    const { succeed, column } = await served({
      'a.flow.yaml': flow('each', {
        shops: query("select unnest(['north', 'south']) as shop"),
        call: { use: 'RunFlow', from: 'shops', with: { flow: 'one', forEachRow: true } },
      }),
      'b.flow.yaml': flow(
        'one',
        { rows: query('select $shop as shop'), save: put('rows', 't.shops', mode) },
        { version, params: { shop: { type: 'string' } } },
      ),
    });
    await succeed('each');
    await succeed('one', { params: { shop: 'north' } });
    expect(await column('from t.shops')).toEqual(['north', 'south']);
    await succeed('each');
    expect(await column('from t.shops')).toEqual(['north', 'south']);
  },
);

const merging = (id, stored, mark = '$date::text') =>
  flow(id, {
    fresh: query(`select ${mark} as mark`),
    stored,
    merged: query('from fresh union all from stored', { from: ['fresh', 'stored'] }),
    gate: { ...shell(`test ! -e broken-${id}`), after: 'merged' },
    save: put('merged', 't.marks', 'replace', {}, { after: 'gate' }),
  });
const GET_TABLE = { use: 'GetTable', from: 'fresh', with: { table: 't.marks' } };

test('backfills of two flows that read and write one table keep every day', async () => {
  const { project, succeed, column } = await served({
    'a.flow.yaml': merging('a', GET_TABLE),
    'b.flow.yaml': merging('b', query('select * from "t".MARKS'), "'b' || $date"),
  });
  await succeed('a', { date: '2024-02-01' });
  const range = ['--from', '2024-03-01', '--to', '2024-03-10'];
  const ends = await Promise.all(['a', 'b'].map((id) => project.cli('backfill', id, ...range)));
  expect(ends.map((end) => end.code)).toEqual([0, 0]);
  expect(await column('select count(*), count(distinct mark) from t.marks')).toEqual([21, 21]);
});

test('a retry reads again a table that it has still to write', async () => {
  const { project, run, succeed, retry, column } = await served({
    'broken-a': '',
    'a.flow.yaml': merging('a', GET_TABLE),
  });
  const failed = await run('a', { date: '2024-03-01' });
  rmSync(join(project.dir, 'broken-a'));
  await succeed('a', { date: '2024-03-02' });
  await retry(failed, 'failed');
  expect(await column('from t.marks')).toEqual(['2024-03-01', '2024-03-02']);
});

test('a day is not retried as its first hour', async () => {
  const nodes = { rows: query('select 1') };
  const { server, edit, succeed } = await served({ 'a.flow.yaml': flow('a', nodes) });
  const { id } = await succeed('a');
  await edit('a.flow.yaml', flow('a', nodes, { period: 'hour' }));
  await expect(server.post(`/runs/${id}/retry`, {})).rejects.toThrow('period is now the hour');
  expect((await server.post(`/runs/${id}/retry`, { version: 'same' })).date).toBe(DAY);
});

test('version 2 needs a mode, and "check" lists them', async () => {
  const project = await createProject({ files: { 'a.flow.yaml': load(undefined) } });
  onTestFinished(project.close);
  const { code, stdout } = await project.cli('check');
  expect([code, stdout]).toEqual([1, expect.stringMatching(/"mode".*append.*replace-period/s)]);
});

test('a path is one load however it is spelled', async () => {
  const { project, succeed, column } = await served({
    ...MONTHS,
    'a.flow.yaml': load('replace-period'),
  });
  for (const path of ['jan.csv', './jan.csv', join(project.dir, 'jan.csv')]) {
    await succeed('load', { params: { path } });
  }
  expect(await column('from t.ids')).toEqual([1, 2]);
});

test('the rows that one flow passes on from two nodes and for two hours are four loads', async () => {
  const passing = (name) => ({
    [name]: query(`select '${name}' || hour($start) as mark`),
    [`call_${name}`]: { use: 'RunFlow', from: name, with: { flow: 'save' } },
  });
  const { succeed, column } = await served({
    'a.flow.yaml': flow('hourly', { ...passing('a'), ...passing('b') }, { period: 'hour' }),
    'b.flow.yaml': flow('save', {
      given: { use: 'InputPort' },
      save: put('given', 't.marks', 'replace-period'),
    }),
  });
  for (const hour of [1, 2, 1]) await succeed('hourly', { date: `${DAY}T0${hour}:00` });
  expect(await column('from t.marks')).toEqual(['a1', 'a2', 'b1', 'b2']);
});

test('a day that has run is not taken for its month, and the overlap is warned of', async () => {
  const nodes = {
    rows: query('select $end as until'),
    save: put('rows', 't.ends', 'replace-period'),
  };
  const { project, edit, succeed } = await served({ 'a.flow.yaml': flow('a', nodes) });
  for (const date of ['2024-03-01', '2024-03-02']) await succeed('a', { date });
  await edit('a.flow.yaml', flow('a', nodes, { period: 'month' }));
  const range = ['--from', '2024-03', '--to', '2024-04', '--missing', '--json'];
  const runs = JSON.parse((await project.cli('backfill', 'a', ...range)).stdout);
  expect(runs.map(messagesOf)).toEqual([
    [expect.stringMatching(/2 rows .*period was another/)],
    [],
  ]);
});

test('a retry that adds only the rows which a table lacks takes none out', async () => {
  const { project, run, retry, column } = await served({
    broken: '',
    'a.flow.yaml': flow('a', {
      fresh: query('select 1 as id'),
      stored: { use: 'GetTable', from: 'fresh', with: { table: 't.ids' } },
      lacking: query('from fresh except from stored', { from: ['fresh', 'stored'] }),
      save: put('lacking', 't.ids', 'append'),
      last: { ...shell('test ! -e broken'), after: 'save' },
    }),
  });
  const failed = await run('a');
  rmSync(join(project.dir, 'broken'));
  expect((await retry(failed, 'start')).status).toBe('succeeded');
  expect(await column('from t.ids')).toEqual([1]);
});

test('a run gives way to one that holds its table and has called its flow', async () => {
  const { project, server, succeed } = await served({
    'a.flow.yaml': flow('parent', {
      stored: query('from t.days'),
      wait: { ...shell('touch holding; until test -e go; do sleep 0.05; done'), after: 'stored' },
      call: { use: 'RunFlow', after: 'wait', with: { flow: 'child' } },
      save: put('stored', 't.days', 'upsert', { keys: ['day'] }, { after: 'call' }),
    }),
    'b.flow.yaml': flow('child', {
      rows: query('select $date as day'),
      save: put('rows', 't.days', 'upsert', { keys: ['day'] }),
    }),
  });
  await succeed('child');
  const parent = await server.post('/flows/parent/runs', { date: DAY });
  await expect.poll(() => existsSync(join(project.dir, 'holding'))).toBe(true);
  const child = await server.post('/flows/child/runs', { date: DAY });
  project.write('go', '');
  expect((await server.finished(child)).note).toContain('This run gives way');
  expect((await server.finished(parent)).status).toBe('succeeded');
});

test.each(['select 1 as id -- for t.ids', "select 1 as id /* t.ids */ where 't.ids' <> ''"])(
  'a retry is the same load when its SQL only mentions the table: %s',
  async (sql) => {
    const { project, run, retry, column } = await served({
      broken: '',
      'a.flow.yaml': flow('a', {
        rows: query(sql),
        save: put('rows', 't.ids', 'append'),
        last: { ...shell('test ! -e broken'), after: 'save' },
      }),
    });
    const failed = await run('a');
    rmSync(join(project.dir, 'broken'));
    expect((await retry(failed, 'start')).status).toBe('succeeded');
    expect(await column('from t.ids')).toEqual([1]);
  },
);
