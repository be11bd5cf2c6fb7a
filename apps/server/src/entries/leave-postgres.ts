import { setTimeout as sleep } from 'node:timers/promises';
import { stopIfUnused } from '../postgres/embedded.ts';

// Postgres takes a moment to notice that a client has died, or to finish starting.
for (const pause of [100, 1000]) {
  await sleep(pause);
  await stopIfUnused(process.argv[2] ?? '');
}
