import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// This file sits as deep in `src` as the bundle does in `dist`, so one path serves both.
const ROOT = join(import.meta.dirname, '..', '..', '..');

export const WEB_DIR = join(ROOT, 'apps', 'web', 'dist');
export const EXAMPLES_DIR = join(ROOT, 'workflows');

/** The built form of a file in `entries/`, to start as a process of its own. */
export function entryPath(name: string): string {
  return join(ROOT, 'apps', 'server', 'dist', `${name}.js`);
}

export function version(): string {
  return JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version;
}
