import type { Path } from '../errors.ts';
import { isRecord } from '../files/problem.ts';

export interface Rename {
  path: Path;
  key: string;
}

/**
 * The keys that have a new name but the same place and value. Renaming those where they stand
 * keeps their comments and their order, which for declared columns is the columns' order.
 */
export function renamedKeys(before: unknown, after: unknown, path: Path = []): Rename[] {
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    return before.flatMap((item, index) => renamedKeys(item, after[index], [...path, index]));
  }
  if (!isRecord(before) || !isRecord(after)) return [];
  const newKeys = Object.keys(after);
  return Object.entries(before).flatMap(([old, value], index) => {
    if (Object.hasOwn(after, old)) return renamedKeys(value, after[old], [...path, old]);
    const key = newKeys[index];
    const isNew = key !== undefined && !Object.hasOwn(before, key);
    const isSame = isNew && JSON.stringify(after[key]) === JSON.stringify(value);
    return isSame ? [{ path: [...path, old], key }] : [];
  });
}
