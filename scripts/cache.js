import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'headrace');

/**
 * Makes a folder in the cache from a list of pinned versions, unless that list has been installed.
 * @param {string} list
 * @param {(dir: string) => void} install
 * @returns {string}
 */
export function cached(list, install) {
  const hash = createHash('sha256').update(readFileSync(list)).digest('hex').slice(0, 12);
  const dir = join(CACHE, hash);
  if (existsSync(join(dir, 'installed'))) return dir;
  console.error(`Installing ${basename(list)} into ${dir}. This happens once.`);
  rmSync(dir, { recursive: true, force: true });
  install(dir);
  writeFileSync(join(dir, 'installed'), '');
  return dir;
}

/**
 * @param {string} program
 * @param {...string} args
 * @returns {void}
 */
export function run(program, ...args) {
  execFileSync(program, args, { stdio: ['ignore', 2, 2] });
}

/**
 * Gives the `bin` folder of a Python environment that holds the packages listed in a file.
 * @param {string} requirements
 * @returns {string}
 */
export function pythonWith(requirements) {
  const venv = cached(requirements, (dir) => {
    run('python3', '-m', 'venv', dir);
    run(join(dir, 'bin', 'pip'), 'install', '--quiet', '--requirement', requirements);
  });
  return join(venv, 'bin');
}
