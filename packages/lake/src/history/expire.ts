import type { Manifest } from '../table/manifest.ts';
import type { Log } from './log.ts';
import { costOf, type Version } from './version.ts';

export interface Retention {
  /** How long a version is kept after the next one has replaced it. */
  millis: number;
  /** How much a table's history may take, beyond one copy of the table. */
  bytes: number;
}

export const KEEP_ALL: Retention = { millis: Infinity, bytes: Infinity };

/**
 * The versions, oldest first, from which there is no longer to be a way back. The copy that the cap
 * allows is as large as the table was, or a bad write that empties a table would shrink the cap.
 */
export function* expired(manifest: Manifest, log: Log, retention: Retention): Generator<Version> {
  const cutoff = new Date(Math.max(0, Date.now() - retention.millis)).toISOString();
  let { historyBytes } = manifest;
  for (let oldest = manifest.oldest; oldest < manifest.newest; oldest++) {
    const next = log.get(oldest + 1);
    const copy = Math.max(oldest > 0 ? log.get(oldest).bytes : 0, log.get(manifest.newest).bytes);
    const isOverCap = historyBytes > retention.bytes + copy && next.number < manifest.newest;
    if (next.at > cutoff && !isOverCap) return;
    historyBytes -= costOf(next);
    yield next;
  }
}
