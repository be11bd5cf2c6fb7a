#!/usr/bin/env node
// CommonJS, so that this line runs before Node starts its thread pool. Each running DuckDB query
// holds one of those threads, and four would leave none for reading and writing files.
process.env.UV_THREADPOOL_SIZE = process.env.UV_THREADPOOL_SIZE || '64';

const { existsSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { requireSupportedNode } = require('./node-version.js');

requireSupportedNode();

const cli = new URL('../apps/server/dist/cli.js', pathToFileURL(__filename));
if (!existsSync(cli)) {
  console.error('Headrace is not built yet. Run "npm run build" in its checkout, then try again.');
  process.exit(1);
}

import(cli.href);
