import type { ServerResponse } from 'node:http';
import type { Api } from './api.ts';

export type ApiName = 'speeds' | 'weather' | 'flights';

export interface Fault {
  api: ApiName;
  /**
   * A status to answer with, such as 202, 429 or 503. `drop` closes the connection halfway
   * through the body. `truncate` ends a 200 properly, with only half of its JSON.
   */
  reply: number | 'drop' | 'truncate';
  /** How many requests it hits. Default 1. */
  times?: number;
  /** How many requests it lets through first. Default 0. */
  after?: number;
  /** Seconds, sent as Retry-After. */
  retryAfter?: number;
}

/** Hours that a source does not have yet: speeds are left out, and weather is null. */
export interface Gap {
  api: ApiName;
  /** In New York, as are the hours. */
  date: string;
  /** Default 0. */
  fromHour?: number;
  /** Excluded. Default 24. */
  toHour?: number;
}

/** Counts a request against the oldest fault still waiting, and returns the fault if it hits. */
export function takeFault(faults: Fault[], api: ApiName): Fault | undefined {
  const fault = faults.find((it) => it.api === api && it.times !== 0);
  if (!fault) return undefined;
  if (fault.after) {
    fault.after--;
    return undefined;
  }
  fault.times = (fault.times ?? 1) - 1;
  return fault;
}

export function isInGap(gaps: Gap[], api: ApiName, wallClock: string): boolean {
  return gaps.some(({ api: gapApi, date, fromHour = 0, toHour = 24 }) => {
    const hour = Number(wallClock.slice(11, 13));
    return gapApi === api && wallClock.startsWith(date) && hour >= fromHour && hour < toHour;
  });
}

export function sendFault(response: ServerResponse, fault: Fault, api: Api, body: string): void {
  const half = body.slice(0, Math.floor((body.length - 1) / 2));
  if (fault.reply === 'truncate') {
    response.end(half);
  } else if (fault.reply === 'drop') {
    response.write(half, () => response.destroy());
  } else {
    if (fault.retryAfter !== undefined) response.setHeader('retry-after', fault.retryAfter);
    response.writeHead(fault.reply).end(api.errorBody(fault.reply, 'A simulated fault'));
  }
}
