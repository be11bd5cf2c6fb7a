import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { flowFile, SALES_FILES, SALES_FLOW, shell } from '../support/flows.ts';
import { createProject, spawnCli } from '../support/project.ts';

let project: Awaited<ReturnType<typeof createProject>>;
beforeAll(async () => {
  const count = {
    file: { use: 'GetFile', with: { path: '{{ params.path }}' } },
    rows: { use: 'ConvertToParquet', from: 'file' },
  };
  const files = {
    ...SALES_FILES,
    'count.flow.yaml': flowFile('count', count, { params: { path: { type: 'path' } } }),
    'odd.flow.yaml': flowFile('odd', { a: shell('test {{ date }} != 2024-01-02') }),
  };
  project = await createProject({ files, env: { TZ: 'Asia/Ho_Chi_Minh' } });
});
afterAll(() => project.close());

test('run and query', async () => {
  const run = await project.run('daily-sales', '--date', '2024-03-31');
  expect(run).toMatchObject({ flow: 'daily-sales', date: '2024-03-31', status: 'succeeded' });
  expect(run.tasks[3]).toMatchObject({
    node: 'save',
    status: 'succeeded',
    attempts: 1,
    rows: 2,
    error: null,
  });
  expect(project.read('exported.txt')).toBe('2024-03-31\n');

  const sql = 'select shop, day, total from shop.totals order by shop';
  expect(await project.query(sql)).toEqual([
    { shop: 'north', day: '2024-03-31', total: 15 },
    { shop: 'south, east', day: '2024-03-31', total: 7 },
  ]);
  expect((await project.cli('query', sql, '--format', 'csv')).stdout).toBe(
    'shop,day,total\nnorth,2024-03-31,15\n"south, east",2024-03-31,7\n',
  );
  expect((await project.cli('query', sql)).stdout).toContain('south, east  2024-03-31      7');
  expect(await project.query('select 1 where false')).toEqual([]);
});

test('backfill includes both ends, fails if any period does, and can go on', async () => {
  const range = ['backfill', 'odd', '--from', '2024-01-01', '--to', '2024-01-03'];
  const { code, stdout } = await project.cli(...range, '--json');
  expect(code).toBe(1);
  expect(JSON.parse(stdout).map((run) => `${run.date} ${run.status}`)).toEqual([
    '2024-01-01 succeeded',
    '2024-01-02 failed',
    '2024-01-03 succeeded',
  ]);
  expect((await project.cli(...range, '--missing', '--dry-run')).stdout).toBe(
    '2024-01-02  failed\n',
  );
});

test('a path on the command line is relative to where it was typed', async () => {
  const cwd = join(project.dir, 'elsewhere');
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'sales.csv'), 'a\n1\n');
  const { stdout } = await project.start(['run', 'count', '--param', 'path=sales.csv', '--json'], {
    cwd,
  }).exited;
  expect(JSON.parse(stdout).tasks[1].rows).toBe(1);
});

test.each([
  [2, ['run', 'daily-sale'], 'no flow "daily-sale". Did you mean "daily-sales"?'],
  [2, ['run', 'odd', '--date', '1/2/2024'], '"1/2/2024" is not a date'],
  [2, ['run', 'count'], 'needs the param "path"'],
  [2, ['backfill', 'odd', '--from', '2024-01-02', '--to', '2024-01-01'], 'is before'],
  [2, ['serve', '--port', 'many'], 'Expected a whole number'],
  [2, ['frobnicate'], 'unknown command'],
  [1, ['query', 'select * from shop.nothing'], 'no table "shop.nothing"'],
])('exits with %i for %j', async (exitCode, args, message) => {
  const { code, stdout, stderr } = await project.cli(...args);
  expect([code, stdout]).toEqual([exitCode, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('    at ');
});

describe('check', () => {
  test('the shipped flows are sound', async () => {
    const { code, stdout } = await spawnCli(['check', '--data', project.dataDir]).exited;
    expect([code, stdout]).toEqual([0, expect.stringContaining('no problems')]);
  });

  test('it points at the file, line and column, also inside SQL', async () => {
    const typed = (sql) => `version: 1
id: typed
nodes:
  one: { use: QuerySQL, with: { sql: select 1 as speed } }
  two:
    use: QuerySQL
    from: one
    with:
      sql: ${sql}
`;
    const broken = await createProject({
      files: {
        'a.flow.yaml': SALES_FLOW.replace('mode: replace-partitions', 'mode: replace-partition'),
        'b.flow.yaml': typed('|\n        select 1,\n          speeed\n        from one'),
        'c.flow.yaml': typed('{ file: two.sql }'),
        'two.sql': '-- comment\nselect sped from one',
        'd.flow.yaml': flowFile('d', { call: { use: 'RunFlow', with: { flow: 'typo' } } }),
      },
    });
    const { code, stdout } = await broken.cli('check');
    const refused = await broken.cli('run', 'daily-sales');
    await broken.close();
    expect(code).toBe(1);
    expect(stdout.trim().split('\n')).toEqual([
      expect.stringMatching(
        /^a.flow.yaml:25:59 node "save": mode: .* Did you mean "replace-partitions"\?$/,
      ),
      'b.flow.yaml:11:11 node "two": no column "speeed" in input "one". Did you mean "speed"?',
      'c.flow.yaml:2:5 b.flow.yaml has the id "typed" too. Change one of them',
      'two.sql:2:8 node "two": no column "sped" in input "one". Did you mean "speed"?',
      expect.stringMatching(/^d.flow.yaml:8:13 node "call": no flow "typo"/),
      '4 flows checked, 5 problems',
    ]);
    expect(refused).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('a.flow.yaml:25:59'),
    });
  });
});

test('init makes a project that checks, and overwrites nothing', async () => {
  const dir = join(project.dataDir, 'new');
  expect((await spawnCli(['init', dir]).exited).code).toBe(0);
  expect((await spawnCli(['check'], { cwd: dir }).exited).stdout).toBe(
    '1 flow checked, no problems\n',
  );
  expect(await spawnCli(['init', dir]).exited).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('exists already'),
  });
  expect((await spawnCli(['init', dir, '--example', 'ny']).exited).stderr).toContain(
    'Did you mean "nyc"?',
  );
});
