import type { Calendar, Flow, Schedule } from '@headrace/flow';

/** All that decides when a flow's ticks come and what they are about. */
export interface Rule extends Calendar {
  schedule: Schedule;
}

export function ruleOf({ schedule, period, timezone }: Flow): Rule | undefined {
  return schedule && { schedule, period, timezone };
}
