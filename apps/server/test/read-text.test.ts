import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseProject } from '@headrace/flow';
import { expect, onTestFinished, test } from 'vitest';
import { readText } from '../src/project/project.ts';

const TEXT = 'version: 1\r\nname: Café\r\n';

function read(bytes) {
  const dir = mkdtempSync(join(tmpdir(), 'headrace-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFileSync(join(dir, 'a.flow.yaml'), bytes);
  return readText(join(dir, 'a.flow.yaml'));
}

test.each(['utf8', 'utf16le'])('reads %s with or without a byte order mark', (encoding) => {
  expect(read(Buffer.from(TEXT, encoding))).toBe(TEXT);
  expect(read(Buffer.from(`\ufeff${TEXT}`, encoding))).toBe(TEXT);
});

test('refuses a code page at its first character', () => {
  expect(() => read(Buffer.from(TEXT, 'latin1'))).toThrow('a.flow.yaml:2:10 this character is not');
});

test.each([
  ['version: 1\rconnections: {}\r', undefined],
  ['version:\u00a01\nconnections: {}\n', 'no-break space'],
  ['```yaml\nversion: 1\n```\n', 'remove the lines of ```'],
  ['version: "1"\n', 'Remove the quotes'],
])('the project file %j is read, or its slip is named', (text, message) => {
  const messages = parseProject(read(text)).problems.map((it) => it.message);
  expect(messages).toEqual(message ? [expect.stringContaining(message)] : []);
});
