#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { requireSupportedNode } from './node-version.js';

requireSupportedNode();

const cli = new URL('../apps/server/dist/cli.js', import.meta.url);
if (!existsSync(cli)) {
  console.error('Headrace is not built yet. Run "npm run build" in its checkout, then try again.');
  process.exit(1);
}

// No top-level await: an old Node.js must be able to parse this file to reach the check above.
import(cli.href);
