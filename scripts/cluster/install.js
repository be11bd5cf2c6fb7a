import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cached, pythonWith, run } from '../cache.js';

const TOOLS = ['javac', 'mvn', 'python3', 'openssl', 'mariadb-install-db'];

/** @returns {void} */
export function requireTools() {
  const missing = TOOLS.filter((it) => spawnSync('which', [it]).status !== 0);
  if (missing.length === 0) return;
  const needs = 'the local cluster needs JDK 17, Maven, Python 3, OpenSSL and MariaDB';
  throw new Error(`${needs}. Missing: ${missing.join(', ')}`);
}

/**
 * Gives a class path of the jars that `<name>.pom.xml` lists.
 * @param {string} name
 * @returns {string}
 */
export function jarsOf(name) {
  const pom = join(import.meta.dirname, `${name}.pom.xml`);
  const jars = cached(pom, (dir) => {
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';
    run('mvn', '--quiet', '--batch-mode', '--file', pom, goal, `-DoutputDirectory=${dir}`);
  });
  return join(jars, '*');
}

/** @returns {{ python: string, sparkHome: string }} */
export function installSpark() {
  const python = join(pythonWith(join(import.meta.dirname, 'requirements.txt')), 'python');
  const find =
    'import importlib.util as u; print(u.find_spec("pyspark").submodule_search_locations[0])';
  return { python, sparkHome: String(execFileSync(python, ['-c', find])).trim() };
}
