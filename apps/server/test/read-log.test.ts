import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { logText, readLog } from '../src/execute/read-log.ts';

const dir = mkdtempSync(join(tmpdir(), 'headrace-log-'));
afterAll(() => rmSync(dir, { recursive: true }));

/** Several chunks of lines of all lengths, which end in one that a crash cut short. */
const LINES = Array.from({ length: 6000 }, (_, index) => ({
  time: '2024-01-01T00:00:00.000Z',
  level: index % 700 === 0 ? 'error' : 'info',
  message: `${index} ${index % 9 ? '' : 'Größe "a.b\\'}${'é'.repeat(index % 101 ? index % 90 : 15_000)}`,
}));
const file = join(dir, 'log');
writeFileSync(file, `${LINES.map((line) => `${JSON.stringify(line)}\n`).join('')}{"time":"20`);

test.each([
  [{}, () => true],
  [{ search: 'GRÖßE "A.B\\' }, (_, index) => index % 9 === 0],
  [{ level: 'warn' }, (line) => line.level === 'error'],
  [{ search: 'level' }, () => false],
  [{ search: '.*' }, () => false],
])('paging either way with %j gives each matching line once', async (filter, matches) => {
  const expected = LINES.filter(matches).map((line) => line.message);
  const [forwards, backwards] = [[], []];
  for (let page = { next: 0, more: true }; page.more; ) {
    page = await readLog(file, { ...filter, offset: page.next });
    expect(page.lines.length).toBeLessThanOrEqual(500);
    forwards.push(...page.lines.map((line) => line.message));
  }
  for (let page = { start: 'end' }; page.start !== 0; ) {
    page = await readLog(file, { ...filter, before: page.start });
    backwards.unshift(...page.lines.map((line) => line.message));
  }
  expect(forwards).toEqual(expected);
  expect(backwards).toEqual(expected);
});

test('the download has every whole line', async () => {
  let text = '';
  for await (const piece of logText(file)) text += piece;
  expect(text.split('\n')).toHaveLength(LINES.length + 1);
  expect(text).toMatch(/^2024-01-01T00:00:00.000Z error 0 Größe/);
});
