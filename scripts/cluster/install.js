import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cached, pythonWith, run } from '../cache.js';

/** @returns {{ hadoopJars: string, python: string, sparkHome: string }} */
export function installEngines() {
  const missing = ['javac', 'mvn', 'python3'].filter((it) => spawnSync(it, ['--version']).error);
  if (missing.length > 0) {
    throw new Error(`the local cluster needs JDK 17, Maven and Python 3. Missing: ${missing}`);
  }
  const pom = join(import.meta.dirname, 'pom.xml');
  const hadoopJars = cached(pom, (dir) => {
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';
    run('mvn', '--quiet', '--batch-mode', '--file', pom, goal, `-DoutputDirectory=${dir}`);
  });
  const python = join(pythonWith(join(import.meta.dirname, 'requirements.txt')), 'python');
  const find =
    'import importlib.util as u; print(u.find_spec("pyspark").submodule_search_locations[0])';
  return { hadoopJars, python, sparkHome: String(execFileSync(python, ['-c', find])).trim() };
}
