import { createHash } from 'node:crypto';
import type { Json } from '@headrace/flow';

/** Says which write added some rows, so that a later one can take them out again. */
export interface LoadMark {
  /** The repeat key of the node that added them: its flow, its name, the period, and any call. */
  key: string;
  /** Tells apart the loads of `append`, of which one key may have many. */
  id?: string;
  /** The run's params. The first release did not record them. */
  params?: Record<string, Json>;
  /** The length of the period that the key names. The first release did not record it. */
  unit?: string;
  /** Who passed the run its rows, if anyone did. */
  giver?: string;
}

/** What loads are looked up by, so that a write need not read the marks of all earlier ones. */
export const loadTags = {
  exact: (key: string, id = ''): string => `exact ${key} ${id}`,
  subject: (key: string): string => `subject ${key.split(' ', 3).join(' ')}`,
  unit: (key: string, unit = ''): string => `unit ${key.split(' ', 2).join(' ')} ${unit}`,
};

export function tagsOf({ key, id, unit }: LoadMark): string[] {
  return [loadTags.exact(key, id), loadTags.subject(key), loadTags.unit(key, unit)];
}

/** Four bytes for a tag. A false match only costs a look at the marks themselves. */
export function digestOf(tag: string): Buffer {
  return createHash('sha256').update(tag).digest().subarray(0, 4);
}
