import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SampleStore } from '../src/preview/sample-store.ts';

test("a sweep removes old samples, even another process's, and keeps new ones", async () => {
  const dataDir = mkdtempSync(join(tmpdir(), 'headrace-samples-'));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  const folder = await new SampleStore(dataDir).makeFolder();
  await new SampleStore(dataDir).sweep();
  expect(existsSync(folder)).toBe(true);
  await new SampleStore(dataDir).sweep(Date.now() + 3_600_000);
  expect(existsSync(folder)).toBe(false);
});
