import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renameSqlTable } from '../src/edit/rename-sql.ts';
import { applyEdits, parseFlow, readYaml, renameNode, valueAt } from '../src/index.ts';

const SOURCE = `# Sales, by day
version: 1
id: sales
schedule:
  cron: "0 12 * * *"    # noon
  lag: 2

nodes:
  file:
    use: GetFile
    with: { path: 'a.csv' }   # from the till

  # The heart of it
  totals:
    use: QuerySQL
    from: file
    with:
      sql: |
        select shop, sum(file.amount)
        from file
      checks:
        - min: 1
          otherwise: empty
        - max: 9

  note:
    use: LogMessage
    after: [file, totals]
    with: { message: "{{ nodes.file.rows }} of nodes.file", level: info }

layout:
  file: [0, 0]
`;

/** The lines that went and came, as a diff shows them. */
function diff(after, before = SOURCE) {
  const [old, now] = [before.split('\n'), after.split('\n')];
  while (old.length > 0 && old[0] === now[0]) [old, now].forEach((lines) => void lines.shift());
  while (old.length > 0 && old.at(-1) === now.at(-1))
    [old, now].forEach((lines) => void lines.pop());
  return [...old.map((line) => `-${line}`), ...now.map((line) => `+${line}`)];
}

test.each([
  [
    'schedule.cron',
    '0 6 * * *',
    ['-  cron: "0 12 * * *"    # noon', '+  cron: "0 6 * * *"    # noon'],
  ],
  ['schedule.lag', undefined, ['-  lag: 2']],
  ['schedule', { cron: '0 12 * * *', lag: 3 }, ['-  lag: 2', '+  lag: 3']],
  ['name', 'Sales: all', ['+name: "Sales: all"']],
  [
    'nodes.file.with.path',
    'b,c.csv',
    [
      "-    with: { path: 'a.csv' }   # from the till",
      '+    with: { path: "b,c.csv" }   # from the till',
    ],
  ],
  ['nodes.file.after', 'x', ['+    after: x']],
  ['nodes.file.retry.times', 2, ['+    retry:', '+      times: 2']],
  [
    'nodes.file.with.path',
    'a\nb',
    [
      "-    with: { path: 'a.csv' }   # from the till",
      '+    with:   # from the till',
      '+      path: |-',
      '+        a',
      '+        b',
    ],
  ],
  [
    'nodes.totals.with.sql',
    'select 1\nfrom file\n',
    ['-        select shop, sum(file.amount)', '+        select 1'],
  ],
  ['nodes.totals.with.checks', [{ max: 9 }], ['-        - min: 1', '-          otherwise: empty']],
  ['nodes.note.after', ['totals'], ['-    after: [file, totals]', '+    after: [totals]']],
  [
    'nodes.save',
    { use: 'PutTable', with: { keys: ['a'] } },
    ['+  save:', '+    use: PutTable', '+    with:', '+      keys: [a]', '+'],
  ],
  [
    'nodes.file',
    undefined,
    ['-  file:', '-    use: GetFile', "-    with: { path: 'a.csv' }   # from the till", '-'],
  ],
  ['layout.note', [10, -20], ['+  note: [10, -20]']],
  ['layout.file', [5, 5], ['-  file: [0, 0]', '+  file: [5, 5]']],
  ['nodes.nothing.with', undefined, []],
])('setting %s to %j', (path, value, lines) => {
  expect(diff(applyEdits(SOURCE, [{ path: path.split('.'), value }]))).toEqual(lines);
});

test('Windows line ends stay', () => {
  const edited = applyEdits('version: 1\r\nnodes: {}\r\n', [
    { path: ['nodes', 'a'], value: { use: 'X' } },
  ]);
  expect(edited).toBe('version: 1\r\nnodes:\r\n  a:\r\n    use: X\r\n');
});

test('any series of edits gives what was asked for, and keeps the comments', () => {
  const text = fc
    .array(
      fc.constantFrom(
        'a',
        ' ',
        '\n',
        ': ',
        '#',
        '"',
        "'",
        '{{',
        '-',
        ',',
        '007',
        'null',
        'é',
        '\t',
        '|',
      ),
      { maxLength: 6 },
    )
    .map((parts) => parts.join(''));
  const scalar = fc.oneof(text, fc.integer(), fc.boolean());
  const value = fc.oneof(
    scalar,
    fc.constant(undefined),
    fc.array(scalar),
    fc.dictionary(text, scalar, { noNullPrototype: true }),
  );
  const path = fc.constantFrom(
    ...[
      'name',
      'schedule.cron',
      'schedule.lag',
      'nodes.file.with.path',
      'nodes.file.with.other',
      'nodes.totals.with.sql',
      'nodes.totals.with.checks',
      'nodes.note.after',
      'nodes.note.with.message',
      'nodes.new.with.deep',
      'layout.file',
    ].map((it) => it.split('.')),
  );
  fc.assert(
    fc.property(fc.array(fc.record({ path, value }), { maxLength: 4 }), (edits) => {
      let source = SOURCE;
      for (const edit of edits) {
        source = applyEdits(source, [edit]);
        expect(valueAt(readYaml(source), edit.path)).toEqual(edit.value);
      }
      expect(source).toContain('# Sales, by day\n');
      expect(source).toContain('  # The heart of it\n  totals:\n    use: QuerySQL\n');
    }),
    { seed: 7, numRuns: 150 },
  );
});

test('a renamed node is renamed wherever it is referred to', () => {
  const processors = [
    { name: 'QuerySQL', outputs: {}, settings: { properties: { sql: { language: 'sql' } } } },
  ];
  const flow = parseFlow(SOURCE, processors).value;
  expect(renameNode({ source: SOURCE, files: {} }, flow, processors, ['file', 'till']).source).toBe(
    SOURCE.replace(/\bfile\b(?!", level)/g, 'till'),
  );
});

test.each([
  ['select sales, sales.x from sales', 'select sales, "order".x from "order"'],
  ['from a, Sales join sales.shops on 1', 'from a, "order" join sales.shops on 1'],
  [
    "select 'from sales', extract(day from sales), a, sales from (from sales) -- from sales",
    `select 'from sales', extract(day from sales), a, sales from (from "order") -- from sales`,
  ],
  ['from x order by a, sales', 'from x order by a, sales'],
])('renaming in %s', (sql, expected) =>
  expect(renameSqlTable(sql, 'sales', 'order')).toBe(expected),
);
