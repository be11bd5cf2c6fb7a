import { expect, test } from 'vitest';
import { bindFilter, checkDrawing, moveTile, parseDashboard } from '../src/index.ts';

const HEAD = 'version: 1\nid: d\n';
const NOW = new Date('2024-03-31T23:30:00Z');

test.each([
  ['tiles:\n  a: { type: lin, sql: x }', '4:14', 'Did you mean "line"?'],
  ['tiles:\n  a: { type: pie, sql: x, label: l }', '4:3', '"value" is required'],
  ['tiles:\n  a: { type: table, sql: x, size: [13, 2] }', '4:36', 'at most 12'],
  ['filters:\n  a: { type: choice }', '4:3', 'either "options" or "sql"'],
  ['filters:\n  a: { type: choice, options: [x], default: y }', '4:45', 'not among the options'],
  ['filters:\n  a: { type: dates, default: 2024-02-30.. }', '4:30', 'default: expected 2024'],
  ['filters:\n  a: { type: dates }\n  a_end: { type: text }', '4:3', '$a_end is also'],
])('points at the mistake in %j', (text, place, words) => {
  const found = parseDashboard(HEAD + text).problems.map((it) => [
    `${it.line}:${it.column}`,
    it.message,
  ]);
  expect(found).toEqual([[place, expect.stringContaining(words)]]);
});

test.each([
  [[], '0001-01-01', '9999-12-31'],
  [['2024-02-01..2024-02-29'], '2024-02-01', '2024-03-01'],
  [['..9999-12-31'], '0001-01-01', '9999-12-31'],
  [['7d'], '2024-03-25', '2024-04-01'],
])('binds the dates %j with the end excluded', (chosen, start, end) => {
  expect(bindFilter('d', { type: 'dates' }, chosen, 'VARCHAR', NOW)).toEqual({
    d_start: { type: 'DATE', value: start },
    d_end: { type: 'DATE', value: end },
  });
});

test.each([
  ['BIGINT', '9223372036854775808'],
  ['BIGINT', '1.5'],
  ['DOUBLE', 'many'],
  ['DATE', '2023-02-29'],
  ['TIMESTAMP', 'noon'],
  ['BOOLEAN', 'yes'],
] as const)('refuses as a %s the choice %s', (type, text) => {
  expect(() => bindFilter('f', { type: 'choice' }, [text], type, NOW)).toThrow(`found "${text}"`);
});

test('a drawing needs its columns, and numbers where it measures', () => {
  const columns = [
    { name: 'Shop', type: 'VARCHAR' },
    { name: 'total', type: 'DECIMAL(9,2)' },
  ];
  expect(checkDrawing({ type: 'bar', x: 'shop', y: ['total', 'totl', 'shop'] }, columns)).toEqual([
    { path: ['y', 1], message: 'y: no column "totl" in the result. Did you mean "total"?' },
    { path: ['y', 2], message: 'y: needs numbers, but "shop" is VARCHAR' },
  ]);
});

test.each(['\n', '\r\n'])(
  'moving a tile takes its comment along and changes no line (%j)',
  (eol) => {
    const a = '  # About a\n  a:\n    type: table\n    sql: |\n      select 1\n      # in the SQL';
    const b = '  b: { type: table,  sql: select 2 } # beside b';
    const c = '  c:\n    type: table\n    sql: select 3';
    const file = (...tiles) => `${HEAD}tiles:\n${tiles.join('\n\n')}\n`.replaceAll('\n', eol);
    expect(moveTile(file(a, b, c), 'a', 2)).toBe(file(b, c, a));
    expect(moveTile(file(a, b, c), 'c', 0)).toBe(file(c, a, b));
    expect(moveTile(file(a, b, c), 'a', -1)).toBe(file(a, b, c));
  },
);

test('tiles in braces move too, but never ahead of an anchor that they use', () => {
  expect(moveTile('tiles: { a: { x: 1 }, b: { x: 2 } }', 'b', 0)).toBe(
    'tiles: { b: { x: 2 }, a: { x: 1 } }',
  );
  expect(() => moveTile('tiles:\n  a: { sql: &s x }\n  b: { sql: *s }\n', 'b', 0)).toThrow(
    'anchor',
  );
});
