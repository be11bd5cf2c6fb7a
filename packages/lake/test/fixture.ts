import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach } from 'vitest';
import { openLake } from '../src/index.ts';

/** A fresh lake for each test. A test may set the fixture's `retention`. */
export function useLake() {
  const fixture = {};
  beforeEach(async () => {
    fixture.dir = mkdtempSync(join(tmpdir(), 'headrace-lake-'));
    fixture.retention = { millis: Infinity, bytes: Infinity };
    fixture.lake = await openLake(fixture.dir, { retention: () => fixture.retention });
  });
  afterEach(async () => {
    await fixture.lake.close();
    rmSync(fixture.dir, { recursive: true });
  });
  return fixture;
}
