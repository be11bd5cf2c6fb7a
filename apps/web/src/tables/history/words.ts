import { formatMillis, toMillis } from '@headrace/flow';
import type { HistoryCosts, TableChange, TableVersion } from '@headrace/server/api';
import { countOf, formatCount } from '../../ui/format.ts';

const DAY = 86_400_000;

/** What made a version: `Replace`, `Undo`, `Restore of version 3`. */
export function actionWords({
  action,
  restores,
}: Pick<TableVersion, 'action' | 'restores'>): string {
  if (action === 'earlier') return 'Before history was kept';
  if (restores !== null) return `Restore of version ${restores}`;
  return action.charAt(0).toUpperCase() + action.slice(1).replaceAll('-', ' ');
}

/** `3 rows added, 1 removed` */
export function changeWords(change: Pick<TableChange, 'added' | 'changed' | 'removed'>): string {
  const words = (['added', 'changed', 'removed'] as const)
    .filter((kind) => change[kind] > 0)
    .map((kind, index) => {
      const count = index === 0 ? countOf(change[kind], 'row') : formatCount(change[kind]);
      return `${count} ${kind}`;
    });
  return words.join(', ') || 'no rows changed';
}

/** How long history is kept: `7 days`, `1h 30m`. */
export function keptFor({ tables }: HistoryCosts['retention']): string {
  const millis = toMillis(tables);
  return millis % DAY === 0 ? countOf(millis / DAY, 'day') : formatMillis(millis);
}
