import type { Workers } from '@headrace/server/api';
import { countOf } from '../ui/format.ts';

/** What no worker will take, and what to do about it. */
export function shortages({ items, queues }: Workers): string[] {
  const takers = items.filter(({ resident, draining }) => resident && !draining);
  if (takers.length === 0) {
    return ['No worker is running, so no task can start. Start one with "headrace worker".'];
  }
  return queues.flatMap(({ label, ready }) =>
    label === null || ready === 0 || takers.some(({ labels }) => labels.includes(label))
      ? []
      : `No worker has the label "${label}", which holds up ${countOf(ready, 'task')}. ` +
        `Start one with "headrace worker --label ${label}".`,
  );
}
