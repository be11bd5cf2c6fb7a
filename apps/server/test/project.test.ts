import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readConfig } from '../src/project/project.ts';

test('a headrace.yaml that breaks stays in use as it was, but cannot start a process', () => {
  const dir = mkdtempSync(join(tmpdir(), 'headrace-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const warning = vi.spyOn(console, 'error').mockImplementation(() => {});
  const project = { dir, dataDir: dir };
  writeFileSync(join(dir, 'headrace.yaml'), 'version: 1\nallowPaths: [a]\n');
  readConfig(project);
  writeFileSync(join(dir, 'headrace.yaml'), 'version: 1\nallowPath: [b]\n');
  expect(readConfig(project).allowPaths).toEqual(['a']);
  expect(warning).toHaveBeenCalledWith(expect.stringContaining('Did you mean "allowPaths"?'));
  expect(() => readConfig({ ...project })).toThrow('headrace.yaml:2:1');
});
