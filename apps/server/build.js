// Bundles the server with the workspace's packages. Only the root package's `dependencies`, which
// are native or read their own files, stay outside and are installed beside it.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** Bundled CommonJS code still calls `require` for Node's own modules and the externals. */
const REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

/**
 * Every command parses what it imports, so these stay out: zod's messages in some sixty languages,
 * and the second copy of luxon that CommonJS packages would bring.
 * @type {import('esbuild').Plugin}
 */
const leaveOutSpares = {
  name: 'leave-out-spares',
  setup(bundler) {
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
    bundler.onResolve({ filter: /^luxon$/ }, ({ path, kind, resolveDir }) =>
      kind === 'require-call'
        ? bundler.resolve(path, { kind: 'import-statement', resolveDir })
        : undefined,
    );
  },
};

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

/**
 * @param {string} folder
 * @returns {{ name: string, version: string, license?: string, dependencies?: object }}
 */
function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/**
 * @param {string} folder
 * @returns {string}
 */
function noticeOf(folder) {
  const { name, version, license } = manifestOf(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  return [`## ${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

process.chdir(import.meta.dirname);
rmSync('dist', { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: ['src/entries/*.ts'],
  outdir: 'dist',
  entryNames: '[name]',
  chunkNames: '[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: Object.keys(manifestOf('../..').dependencies),
  banner: { js: REQUIRE },
  plugins: [leaveOutSpares],
  // Names are kept and lines are short, so that a stack trace can still be read.
  minifyWhitespace: true,
  lineLimit: 160,
  metafile: true,
  logLevel: 'warning',
});

const folders = new Set(Object.keys(metafile.inputs).map((path) => PACKAGE_FOLDER.exec(path)?.[0]));
const notices = [...folders].filter(Boolean).sort().map(noticeOf);
writeFileSync('dist/licenses.md', `${['# Bundled software', ...notices].join('\n\n')}\n`);
