import { expect, test } from 'vitest';
import { applyEdits } from '../src/index.ts';

test('a key that only changes its name keeps its place and its comment', () => {
  const source = 'columns:\n  sped: double # mph\n  day: date\n';
  const value = { speed: 'double', day: 'date' };
  expect(applyEdits(source, [{ path: ['columns'], value }])).toBe(source.replace('sped', 'speed'));
});
