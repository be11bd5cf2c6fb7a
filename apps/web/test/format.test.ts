import { expect, test } from 'vitest';
import { path } from '../src/api/client.ts';
import { scheduleText } from '../src/flows/schedule-text.ts';
import { cellText } from '../src/ui/cell-text.ts';
import { countOf, formatBytes, formatRelative, formatTime } from '../src/ui/format.ts';

test.each([
  [0, '0 B'],
  [999, '999 B'],
  [1234, '1.23 kB'],
  [999_999, '1 MB'],
  [15_400_000_000, '15.4 GB'],
])('%i bytes are %s', (bytes, text) => {
  expect(formatBytes(bytes)).toBe(text);
});

test('counts carry their separators and their noun', () => {
  expect([countOf(1, 'row'), countOf(48_211, 'row')]).toEqual(['1 row', '48,211 rows']);
});

test('a time carries its zone', () => {
  expect(formatTime('2024-03-31T16:00:05Z', 'America/New_York')).toBe('Mar 31, 2024, 12:00:05 EDT');
});

test.each([
  ['11:55:00', '5 minutes ago'],
  ['12:00:02', 'just now'],
  ['12:00:40', 'in under a minute'],
  ['15:00:00', 'in 3 hours'],
])('at noon, %s is %s', (time, text) => {
  expect(formatRelative(`2024-03-31T${time}Z`, Date.parse('2024-03-31T12:00:00Z'))).toBe(text);
});

test('every way that a flow starts is put in words', () => {
  expect(scheduleText({ cron: null, after: [] })).toBe('On demand');
  expect(scheduleText({ cron: '0 12 * * *', after: ['a', 'b'] })).toBe(
    'Every day at 12:00 · After a and b',
  );
});

test('a value stays within its segment of a path', () => {
  expect(path`/flows/${'a/b?c'}/runs`).toBe('/flows/a%2Fb%3Fc/runs');
});

test.each([
  [1.5, 'DECIMAL(9,2)', '1.50'],
  [-1e-7, 'DECIMAL(18,8)', '-0.00000010'],
  [0.1, 'DECIMAL(38,20)', '0.10000000000000000000'],
  [0, 'DECIMAL(9,2)', '0.00'],
  [1200, 'DECIMAL(38,0)', '1200'],
  ['9007199254740993', 'BIGINT', '9007199254740993'],
])('shows %s of type %s as %s', (value, type, text) => {
  expect(cellText(value, type)).toBe(text);
});
