import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/** Makes a project's processes die by SIGKILL at a chosen step of a write to a table. */
export function makeMortal(project) {
  const file = join(project.dir, '.die-at');
  const preload = JSON.stringify(join(import.meta.dirname, 'die-at.cjs'));
  Object.assign(project.env, {
    NODE_OPTIONS: `--require ${preload}`,
    DIE_AT: file,
    HEADRACE_LEASE: '2s',
  });
  /** Gives false if `work` had fewer steps than that. */
  return async function diesAt(step, work) {
    project.write('.die-at', String(step));
    await work();
    const hasDied = !existsSync(file);
    rmSync(file, { force: true });
    return hasDied;
  };
}
