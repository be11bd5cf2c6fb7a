import type { Trigger } from '@headrace/flow';

export const TRIGGER_WORDS: Record<Trigger, string> = {
  manual: 'By hand',
  schedule: 'Schedule',
  backfill: 'Backfill',
  call: 'Another flow',
  upstream: 'Upstream flow',
  webhook: 'Webhook',
  'late-data': 'Late data',
};
