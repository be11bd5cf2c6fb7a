import { expect, test } from 'vitest';
import { queryAddress } from '../src/tables/addresses.ts';
import { actionWords, changeWords, keptFor } from '../src/tables/history/words.ts';

test.each([
  [1200, 1, 3, '1,200 rows added, 1 changed, 3 removed'],
  [0, 0, 1, '1 row removed'],
  [0, 0, 0, 'no rows changed'],
])('%i added, %i changed and %i removed read "%s"', (added, changed, removed, words) => {
  expect(changeWords({ added, changed, removed })).toBe(words);
});

test.each([
  ['replace-period', null, 'Replace period'],
  ['restore', 3, 'Restore of version 3'],
  ['earlier', null, 'Before history was kept'],
])('the action %s is put in words', (action, restores, words) => {
  expect(actionWords({ action, restores })).toBe(words);
});

test('whole days of retention are spelt out', () => {
  const words = ['7d', '24h', '90m'].map((tables) => keptFor({ tables, tableGigabytes: 1 }));
  expect(words).toEqual(['7 days', '1 day', '1h 30m']);
});

test("a version's query quotes its name", () => {
  expect(decodeURIComponent(queryAddress('shop.order', 3))).toContain('shop."order@3"');
});
