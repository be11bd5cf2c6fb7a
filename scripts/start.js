import { build } from './workspace.js';

// npm passes a signal only to the shell between it and this process, and some shells die without
// passing it on. Being orphaned is then the only sign that the demo was told to stop.
const parent = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGTERM');
}, 250).unref();

build();
process.argv.splice(2, 0, 'demo');
await import('../bin/headrace.js');
