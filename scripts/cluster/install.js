import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'headrace', 'cluster');

/**
 * Makes a folder in the cache from a list of pinned versions, unless that list has been installed.
 * @param {string} list
 * @param {(list: string, dir: string) => void} install
 * @returns {string}
 */
function cached(list, install) {
  const path = join(import.meta.dirname, list);
  const hash = createHash('sha256').update(readFileSync(path)).digest('hex').slice(0, 12);
  const dir = join(CACHE, hash);
  if (existsSync(join(dir, 'installed'))) return dir;
  console.error(`Installing ${list} into ${dir}. This happens once.`);
  rmSync(dir, { recursive: true, force: true });
  install(path, dir);
  writeFileSync(join(dir, 'installed'), '');
  return dir;
}

/**
 * @param {string} program
 * @param {...string} args
 * @returns {void}
 */
function run(program, ...args) {
  execFileSync(program, args, { stdio: ['ignore', 2, 2] });
}

/** @returns {{ hadoopJars: string, python: string, sparkHome: string }} */
export function installEngines() {
  const missing = ['javac', 'mvn', 'python3'].filter((it) => spawnSync(it, ['--version']).error);
  if (missing.length > 0) {
    throw new Error(`the local cluster needs JDK 17, Maven and Python 3. Missing: ${missing}`);
  }
  const hadoopJars = cached('pom.xml', (pom, dir) => {
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';
    run('mvn', '--quiet', '--batch-mode', '--file', pom, goal, `-DoutputDirectory=${dir}`);
  });
  const venv = cached('requirements.txt', (requirements, dir) => {
    run('python3', '-m', 'venv', dir);
    run(join(dir, 'bin', 'pip'), 'install', '--quiet', '--requirement', requirements);
  });
  const python = join(venv, 'bin', 'python');
  const find =
    'import importlib.util as u; print(u.find_spec("pyspark").submodule_search_locations[0])';
  return { hadoopJars, python, sparkHome: String(execFileSync(python, ['-c', find])).trim() };
}
