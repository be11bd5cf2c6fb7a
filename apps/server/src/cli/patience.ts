import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@headrace/flow';
import { isOutage } from '@headrace/scheduler';

const PATIENCE_MILLIS = 60_000;
const PAUSE_MILLIS = 500;
const REDIS_AWAY = /^(Connection is closed|Stream isn't writeable|LOADING)/;

function mayPass(error: unknown): boolean {
  const cause = (error instanceof Error && error.cause) || error;
  return isOutage(cause) || REDIS_AWAY.test(messageOf(cause));
}

/**
 * Starts over while Postgres or Redis is away, as they are after a reboot or in a restart.
 * A `start` that fails must leave nothing open.
 */
export async function startPatiently<T>(
  start: () => Promise<T>,
  stopped: Promise<unknown>,
  warn: (message: string) => void,
): Promise<T> {
  const deadline = performance.now() + PATIENCE_MILLIS;
  for (let said: string | undefined; ; ) {
    try {
      return await start();
    } catch (error) {
      if (!mayPass(error) || performance.now() > deadline) throw error;
      if (said !== messageOf(error)) warn(`${messageOf(error)}. Trying again for up to a minute`);
      said = messageOf(error);
      if (await Promise.race([stopped.then(() => true), sleep(PAUSE_MILLIS, false)])) throw error;
    }
  }
}
