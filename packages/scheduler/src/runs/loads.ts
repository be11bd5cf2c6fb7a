import { createHash } from 'node:crypto';
import type { FlowCall } from '@headrace/flow';
import type { RunRow } from '../record/tables.ts';

type Load = Pick<RunRow, 'load' | 'onBatch' | 'rerun'>;
type Loading = Load & Pick<RunRow, 'id' | 'date' | 'status'>;

/** A retry completes its run's load. Running a run again that ended well makes another. */
export function loadOfRetry(old: Loading, from: 'failed' | 'start'): Load {
  const isAgain = from === 'start' && old.status === 'succeeded' && !old.onBatch;
  if (isAgain) return { load: null, onBatch: false, rerun: true };
  return { load: old.load ?? old.id, onBatch: old.onBatch, rerun: old.rerun };
}

/** A call has the same load whenever its caller has. */
export function loadsOfCalls(caller: Loading, node: string): (call: FlowCall) => Load {
  const counts = new Map<string, number>();
  return ({ flow, date, key, batch }) => {
    const whose = batch ?? [caller.load ?? caller.id, caller.date];
    const name = JSON.stringify([whose, node, date, key]);
    // Equal rows of a `forEachRow` make equal calls, and each is a load.
    const count = (counts.get(flow + name) ?? 0) + 1;
    counts.set(flow + name, count);
    const load = createHash('sha256').update(`${name}${count}`).digest('base64url').slice(0, 22);
    return { load, onBatch: batch !== undefined || caller.onBatch, rerun: caller.rerun };
  };
}
