import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');

/** The commit whose formats users have stored their work in. */
export const FIRST_RELEASE = 'e81b154';

/** False in a copy of the project that lacks its history. */
export function hasCommit(commit) {
  return spawnSync('git', ['cat-file', '-e', commit], { cwd: ROOT }).status === 0;
}

/** Builds a release from the history, once, and gives the path of its command. */
export function buildRelease(commit) {
  const dir = join(ROOT, '.cache', `release-${commit}`);
  if (!existsSync(join(dir, 'apps/server/dist'))) {
    rmSync(dir, { recursive: true, force: true });
    mkdirSync(dir, { recursive: true });
    execFileSync('git', ['clone', '--quiet', '--no-checkout', ROOT, dir]);
    execFileSync('git', ['checkout', '--quiet', commit], { cwd: dir });
    execFileSync(process.execPath, ['scripts/build.js'], { cwd: dir, stdio: 'pipe' });
  }
  return join(dir, 'bin/headrace.js');
}
