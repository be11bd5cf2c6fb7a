import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import {
  codeField,
  expandReferences,
  formatProblem,
  parseFlow,
  resolveParams,
  toFieldSchema,
} from '../src/index.ts';

const processors = [
  { name: 'GetFile', input: null, outputs: { out: 'files' }, settings: {} },
  {
    name: 'Convert',
    input: { kind: 'files', min: 1, many: false },
    outputs: { out: 'rows' },
    settings: {},
  },
  {
    name: 'QuerySQL',
    input: { kind: 'rows', min: 0, many: true },
    outputs: { out: 'rows' },
    settings: toFieldSchema(z.object({ sql: codeField('sql') })),
  },
];
const HEAD = 'version: 1\nid: f\n';
const problems = (source) =>
  parseFlow(source, processors).problems.map((it) => formatProblem('f', it));

test('fills in defaults', () => {
  const { value, problems } = parseFlow(
    `\uFEFF${HEAD}nodes:\r\n  a: { use: GetFile }\r\n  b: { use: Convert, from: a }\r\n`,
    processors,
  );
  expect(problems).toEqual([]);
  expect(value).toMatchObject({
    timezone: 'UTC',
    period: 'day',
    nodes: { b: { from: ['a'], after: [], with: {} } },
  });
});

test.each([
  [
    'nodes:\n  a: { use: GetFil }',
    'f:4:13 node "a": no processor "GetFil". Did you mean "GetFile"?',
  ],
  [
    'nodes:\n  a:\n    use: GetFile\n    retri: {}',
    'f:6:5 node "a": unknown key "retri". Did you mean "retry"?',
  ],
  ['nodes:\n  a:\n    with: {}', 'f:4:3 node "a": "use" is required'],
  ['nodes:\n\ta: 1', 'f:4:1 YAML cannot be indented with tabs'],
  [
    'nodes:\n  a:\n    with:\n      path: {{ date }}',
    'f:6:13 a value that starts with {{ must be in quotes',
  ],
  ['nodes:\n  a:\n    with:\n      path: {{ date }}.csv', 'must be in quotes'],
  ['period: daily\nnodes: {}', 'f:3:9 period: expected one of hour, day, month, but found "daily"'],
  ['timezone: Berlin\nnodes: {}', 'f:3:11 timezone: expected a zone such as'],
  ['nodes:\n  a: { use: GetFile, timeout: 10 }', 'timeout: expected a duration with its unit'],
  ['nodes:\n  a: { use: GetFile }\n  a: { use: GetFile }', 'f:5:3 this key appears twice'],
  ['nodes:\n  1st: { use: GetFile }', '"1st" must start with a letter'],
  ['nodes:\n  a: { use: Convert }', 'Convert needs an input'],
  [
    'nodes:\n  file: { use: GetFile }\n  b: { use: Convert, from: fiel }',
    'f:5:28 node "b": no node "fiel". Did you mean "file"?',
  ],
  ['nodes:\n  a: { use: GetFile }\n  b: { use: Convert, from: a.bad }', '"a" has no port "bad"'],
  [
    'nodes:\n  a: { use: GetFile }\n  b: { use: QuerySQL, from: a }',
    'QuerySQL reads rows, but "a" gives files',
  ],
  [
    'nodes:\n  a: { use: QuerySQL, from: b }\n  b: { use: QuerySQL, after: a }',
    'wait for each other: a → b → a',
  ],
  ['nodes:\n  a: { use: GetFile, after: constructor }', 'no node "constructor"'],
  [
    'nodes:\n  a: { use: GetFile, with: { path: "{{ dat }}" } }',
    'templates have no "dat". Did you mean "date"?',
  ],
  ['nodes:\n  a: { use: GetFile, with: { path: "{{ params.x }}" } }', 'no param "x"'],
  ['nodes:\n  a: { use: GetFile, with: { path: "{{ date | nope }}" } }', 'no filter "nope"'],
  [
    'nodes:\n  a: { use: GetFile }\n  b: { use: GetFile, when: nodes.a.rows > 0 }',
    '"a" may not have run yet',
  ],
  [
    `nodes:\n  a: { use: QuerySQL, with: { sql: "select '{{ date }}'" } }`,
    'SQL is not a template. Write $date',
  ],
  ['params: { n: { type: integer, default: x } }\nnodes: {}', 'default: expected a whole number'],
  ['params: { date: {} }\nnodes: {}', '"date" is a name that every run has'],
  ['schedule: { cron: "0 0 * * *" }\nparams: { n: {} }\nnodes: {}', 'param "n" needs a default'],
  [`nodes: {}\nnotes: ${'['.repeat(60)}${']'.repeat(60)}`, 'nested more than 40 levels'],
])('explains %j', (body, message) => {
  expect(problems(HEAD + body)).toEqual([expect.stringContaining(message)]);
});

test('refuses a newer format, and aliases that multiply', () => {
  expect(problems('version: 3\nid: f')).toEqual([
    'f:1:10 version 3 of this format needs a newer Headrace',
  ]);
  const levels = [1, 2, 3, 4, 5, 6].map((n) => `a${n}: &a${n} [${Array(9).fill(`*a${n - 1}`)}]`);
  expect(problems(`a0: &a0 x\n${levels.join('\n')}`)[0]).toContain('aliases expand to more than');
});

describe('params', () => {
  const flow = {
    id: 'f',
    params: {
      limit: { type: 'integer', default: 5 },
      since: { type: 'date' },
      dry: { type: 'boolean', default: false },
    },
  };

  test('are converted from text, and 64-bit integers stay exact', () => {
    expect(resolveParams(flow, { since: '2024-02-29', dry: 'true' })).toEqual({
      limit: 5,
      since: '2024-02-29',
      dry: true,
    });
    expect(resolveParams(flow, { since: '2024-02-29', limit: '6193794772065480245' }).limit).toBe(
      '6193794772065480245',
    );
  });

  test.each([
    [{}, 'needs the param "since"'],
    [{ since: '2023-02-29' }, 'must be a date'],
    [{ since: '2024-01-01', limit: '1.5' }, 'must be a whole number'],
    [{ sinse: '2024-01-01' }, 'Did you mean "since"?'],
  ])('refuses %j', (given, message) => expect(() => resolveParams(flow, given)).toThrow(message));
});

test('connection values are expanded once', () => {
  const references = { env: { A: '${B}', EMPTY: '' }, secret: (name) => `<${name}>` };
  expect(expandReferences('${A} ${EMPTY:-x} ${C:-} $${A} {{ secrets.KEY }}', references)).toBe(
    '${B} x  ${A} <KEY>',
  );
  expect(() => expandReferences('${C}', references)).toThrow('variable C is not set');
});
