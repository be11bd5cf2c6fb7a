import { describeCron } from '@headrace/flow';
import type { FlowSummary } from '@headrace/server/api';

const list = new Intl.ListFormat('en');

/** What starts a flow, in words. */
export function scheduleText({ cron, after }: Pick<FlowSummary, 'cron' | 'after'>): string {
  const ways = [cron && describeCron(cron), after.length > 0 && `After ${list.format(after)}`];
  return ways.filter(Boolean).join(' · ') || 'On demand';
}
