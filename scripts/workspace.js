// Runs before anything is installed, so it may import only what Node.js ships.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { requireSupportedNode } from '../bin/node-version.js';

const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * npm hands its own flags to scripts as variables. These would redirect or hollow out the install
 * that a script starts: think of `npm install --global GIT_URL` or `npm pack --dry-run`.
 */
const OUTER_FLAGS = /^npm_config_(global|location|prefix|dry_run|json|force|omit|production)$/i;

const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !OUTER_FLAGS.test(name) && name !== 'Path'),
  ),
  // turbo looks for pnpm on the PATH, and finds the workspace's own copy here.
  PATH: [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
};

/**
 * Runs a tool of the workspace, and exits as it did if it fails.
 * @param {string[]} command
 * @param {import('node:child_process').StdioOptions} stdio
 * @returns {void}
 */
export function run([tool, ...args], stdio = 'inherit') {
  const shell = process.platform === 'win32';
  const { status, error } = spawnSync(tool, args, { cwd: root, env, stdio, shell });
  if (error) console.error(`Could not run ${tool}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Progress goes to stderr, which leaves stdout to the command that was asked for. */
const PROGRESS = ['ignore', 2, 2];

/**
 * @param {string} path
 * @returns {string | undefined}
 */
function read(path) {
  const file = join(root, path);
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
}

/** @returns {void} */
export function install() {
  requireSupportedNode();
  // pnpm ends an install by keeping a copy of the lockfile that it followed.
  if (read('node_modules/.pnpm/lock.yaml') === read('pnpm-lock.yaml')) return;
  const { packageManager } = JSON.parse(read('package.json'));
  console.error('Installing dependencies…');
  const flags = [
    '--frozen-lockfile',
    '--ignore-scripts',
    '--prod=false',
    '--config.confirm-modules-purge=false',
    '--config.update-notifier=false',
  ];
  run(['npx', '--yes', packageManager, 'install', ...flags], PROGRESS);
}

/** @returns {void} */
export function build() {
  install();
  run(['turbo', 'run', 'build', '--output-logs=errors-only'], PROGRESS);
}
