import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..', '..');
export const PEERS = join(ROOT, 'bench', 'peers');
export const HEADRACE = [process.execPath, join(ROOT, 'bin', 'headrace.js')];

/** Generated input, which is kept because it takes a while to make. */
export function inputPath(name: string): string {
  const dir = join(ROOT, '.cache', 'bench');
  mkdirSync(dir, { recursive: true });
  return join(dir, name);
}

export async function inScratch<T>(work: (dir: string) => Promise<T>): Promise<T> {
  const dir = mkdtempSync(join(tmpdir(), 'headrace-bench-'));
  try {
    return await work(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
