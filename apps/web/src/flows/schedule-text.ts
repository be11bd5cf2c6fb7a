import { describeCron } from '@headrace/flow';
import type { FlowSummary } from '@headrace/server/api';

const list = new Intl.ListFormat('en');

/** What starts a flow, in words. */
export function scheduleText({ cron, after, needsInput }: FlowSummary): string {
  if (needsInput) return 'Called by other flows';
  const ways = [cron && describeCron(cron), after.length > 0 && `After ${list.format(after)}`];
  return ways.filter(Boolean).join(' · ') || 'On demand';
}
