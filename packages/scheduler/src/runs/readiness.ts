import {
  type Calendar,
  type Flow,
  type PeriodUnit,
  parsePeriod,
  periodsWithin,
  type Status,
} from '@headrace/flow';
import { prepare } from '../record/prepared.ts';
import type { Step } from './transition.ts';

/**
 * Whether a period may start after the flows that it follows. `lacking`: one of them has never
 * succeeded for the period. `waiting`: all have, but one is being run again or has since failed.
 */
export type Readiness = 'lacking' | 'waiting' | 'ready';

interface Standing {
  date: string;
  succeeded: boolean;
  busy: boolean;
  /** Of the run that ended last, leaving out cancelled ones. */
  last: Status | null;
}

const standings = prepare<{ flow: string; dates: string[] }, Standing>(`
  select it as date,
    exists (
      select from runs where (flow, date, status) = ($flow, it, 'succeeded')
        and undone is null and undoing is null
    ) as succeeded,
    exists (
      select from runs where (flow, date) = ($flow, it) and status in ('queued', 'running')
    ) as busy,
    (
      select status from runs
      where (flow, date) = ($flow, it) and status in ('succeeded', 'skipped', 'failed')
        and undone is null and undoing is null
      order by finished_at desc, number desc limit 1
    ) as last
  from unnest($dates::text[]) as it
`);

/** The readiness of each of a follower's periods, by date. */
export async function readinessOf(
  { engine, trx }: Step,
  follower: Flow,
  dates: string[],
): Promise<Map<string, Readiness>> {
  const result = new Map<string, Readiness>(dates.map((date) => [date, 'ready']));
  for (const id of follower.after) {
    const row = await trx
      .selectFrom('flows')
      .select('version')
      .where('id', '=', id)
      .executeTakeFirst();
    if (!row?.version) return new Map(dates.map((date) => [date, 'lacking']));
    const { definition } = await engine.versions.get(trx, id, row.version);
    const needs = new Map(dates.map((it) => [it, datesCovering(definition, follower.period, it)]));
    const rows = await standings(trx, { flow: id, dates: [...needs.values()].flat() });
    const found = new Map(rows.map((it) => [it.date, judge(it)]));
    for (const [date, needed] of needs) {
      const all = [result.get(date), ...needed.map((it) => found.get(it))];
      if (all.includes('lacking')) result.set(date, 'lacking');
      else if (all.includes('waiting')) result.set(date, 'waiting');
    }
  }
  return result;
}

function judge({ succeeded, busy, last }: Standing): Readiness {
  if (!succeeded) return 'lacking';
  // A poll may always have a run waiting, so one that found nothing is taken as the last word.
  return last === 'failed' || (busy && last !== 'skipped') ? 'waiting' : 'ready';
}

/** The periods of `calendar` that another flow's period overlaps, matched by wall-clock time. */
export function datesCovering(calendar: Calendar, period: PeriodUnit, date: string): string[] {
  const { start, end } = parsePeriod({ period, timezone: calendar.timezone }, date);
  return [...periodsWithin(calendar, start, end)].map((it) => it.date);
}
