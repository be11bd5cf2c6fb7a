import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@headrace/flow';

// Connection faults, no resources (a full disk), shutdown, deadlock and an idle transaction.
const PASSING_STATES = /^(08|53|57P|40P01|25P03)/;
const PASSING_CODES = /^E(CONNREFUSED|CONNRESET|PIPE|TIMEDOUT|HOSTUNREACH|AI_AGAIN)$/;
const PASSING_MESSAGES = /Connection terminated|not queryable|timeout exceeded when trying/;

/** Whether Postgres could not be reached or could not write, so that trying again may work. */
export function isOutage(error: unknown): boolean {
  const code = String((error as { code?: unknown } | undefined)?.code);
  return (
    PASSING_STATES.test(code) || PASSING_CODES.test(code) || PASSING_MESSAGES.test(messageOf(error))
  );
}

/** Repeats `work` until Postgres is back. It must be safe to repeat: a commit's reply can be lost. */
export async function throughOutage<T>(
  engine: { report(error: unknown): void },
  work: () => Promise<T>,
  signal: AbortSignal,
): Promise<T> {
  for (let wait = 50; ; wait = Math.min(wait * 2, 1000)) {
    try {
      return await work();
    } catch (error) {
      if (!isOutage(error) || signal.aborted) throw error;
      engine.report(error);
      await sleep(wait);
    }
  }
}
