import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { writeRows } from '../../packages/lake/src/index.ts';

const folder = process.env.HEADRACE_REAL_DATA ?? '';
const isThere = folder !== '' && existsSync(join(folder, 'expected'));

if (!isThere) {
  const problem = 'HEADRACE_REAL_DATA does not name a folder of real data (see docs/nyc.md)';
  if (process.env.CI) throw new Error(problem);
  process.stderr.write(`\nSKIPPING THE TESTS ON REAL DATA: ${problem}\n\n`);
}

export const describeReal = describe.skipIf(!isThere);

export const realPath = (path: string): string => join(folder, path);

/** The rows of a file of right answers, with numbers as numbers. */
export function expected(name: string): (string | number)[][] {
  const [, ...lines] = readFileSync(realPath(`expected/${name}`), 'utf8')
    .trim()
    .split(/\r?\n/);
  return lines.map((line) =>
    line.split(',').map((cell) => (/^-?[\d.]+$/.test(cell) ? Number(cell) : cell)),
  );
}

/** The rows that differ by more than the right answers' rounding to six places. */
export function mismatches(actual: unknown[][], wanted: unknown[][]): unknown[] {
  const same = (a: unknown, b: unknown): boolean =>
    typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) < 0.6e-6 : a === b;
  return Array.from({ length: Math.max(actual.length, wanted.length) }, (_, index) => ({
    actual: actual[index] ?? [],
    wanted: wanted[index] ?? [],
  })).filter(
    (row) =>
      row.actual.length !== row.wanted.length ||
      row.actual.some((cell, index) => !same(cell, row.wanted[index])),
  );
}

/** Rows from SQL that reads files, which a user's SQL may not. */
export function rowsFromFiles({ lake, dataDir }, sql) {
  return lake.withSession(undefined, (it) => writeRows(it, sql, join(dataDir, 'real.parquet')));
}
