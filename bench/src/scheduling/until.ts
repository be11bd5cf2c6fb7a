import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MILLIS = 250;
const PATIENCE_MILLIS = 600_000;

/** Asks until the answer is yes. */
export async function until(what: string, check: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + PATIENCE_MILLIS;
  while (!(await check())) {
    if (performance.now() > deadline) throw new Error(`gave up waiting until ${what}`);
    await sleep(POLL_MILLIS);
  }
}
