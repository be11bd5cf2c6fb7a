import { createHash } from 'node:crypto';
import { type Json, type ParamValues, PERIOD_UNITS } from '@headrace/flow';
import { type Load, type LoadMark, loadTags } from '@headrace/lake';
import type { LoadFacts } from '../processor.ts';

/** PutTable's settings, as far as they say which rows a write takes the place of. */
export interface LoadSettings {
  table: string;
  mode: string;
  per?: string[] | undefined;
  latestBy?: string | undefined;
  warnOnLoss: boolean;
}

/** A mark is stored in every file that its load touches, so a longer value goes in as a digest. */
const LONGEST_VALUE = 64;

/** With `per: []`, whatever a node adds after a batch is that batch's load, as in version 1. */
export function factsFor({ per }: LoadSettings, facts: LoadFacts): LoadFacts {
  return per?.length === 0 ? facts : (facts.ofPeriod ?? facts);
}

export const keyOf = ({ subject, call }: LoadFacts): string =>
  call ? `${subject} ${call}` : subject;

/** What `append` and `replace-period` add, and which earlier loads that repeats. */
export function loadOf(settings: LoadSettings, facts: LoadFacts): Load {
  const key = keyOf(facts);
  const { unit, giver } = facts;
  const mark = { key, params: recorded(facts.params), unit, ...(giver && { giver }) };
  // A source may have lost rows by the time that a batch is read again.
  const yieldsToLarger = settings.mode === 'append' && facts.batch !== null;
  // A batch is one load, whichever run reads it, for whatever period and with whatever params.
  if (facts.batch === 'own') {
    const replaces = (it: LoadMark): boolean => callOf(it, facts.subject) !== undefined;
    return { mark, tags: [loadTags.subject(key)], yieldsToLarger, replaces };
  }
  if (settings.mode === 'append') {
    const replaces = (it: LoadMark): boolean =>
      it.key === key && (it.id === facts.id || (facts.batch !== null && it.id === undefined));
    const tags = [loadTags.exact(key, facts.id), loadTags.exact(key)];
    if (facts.isRerun) tags.push(...tagsOfPeriod(facts));
    return { mark: { ...mark, id: facts.id }, tags, yieldsToLarger, replaces };
  }
  const tags = tagsOfPeriod(facts);
  if (facts.batch === 'caller') return { mark, tags, replaces: (it) => it.key === key };
  return {
    mark,
    tags,
    replaces: (it) => isSameLoad(it, facts, settings.per),
    countsLost: settings.warnOnLoss,
  };
}

/** They find the node's loads for this period, and those that a warning may be about. */
function tagsOfPeriod({ subject, former, unit }: LoadFacts): string[] {
  const otherUnits = [undefined, ...PERIOD_UNITS].filter((it) => it !== unit);
  return [
    ...[subject, former?.subject ?? subject].map(loadTags.subject),
    ...otherUnits.map((other) => loadTags.unit(subject, other)),
  ];
}

/** The call that added a load of this subject: null if none did, undefined for another's load. */
export function callOf({ key }: LoadMark, subject: string): string | null | undefined {
  if (key === subject) return null;
  return key.startsWith(`${subject} /`) ? key.slice(subject.length + 1) : undefined;
}

export function isSameLoad(
  earlier: LoadMark,
  facts: LoadFacts,
  per: string[] | undefined,
): boolean {
  const call = callOf(earlier, facts.subject);
  if (call === undefined || (earlier.unit ?? facts.unit) !== facts.unit) return false;
  if (per?.length === 0) {
    // No param tells calls apart, so each is its own load. A run by hand stands in for its equal.
    const isByHand = call === null || facts.call === null;
    return call === facts.call || (isByHand && hasParams(earlier, call, facts));
  }
  if (!per && isOtherPart(earlier.giver, facts.giver)) return false;
  const isSameCall = !earlier.params && call !== null && call === facts.call;
  return isSameCall || hasParams(earlier, call, facts, per);
}

/** The rows that one flow passes on from two nodes, or for two periods, are two loads. */
function isOtherPart(earlier: string | undefined, giver: string | null): boolean {
  return (
    Boolean(earlier && giver) &&
    earlier !== giver &&
    earlier?.split(' ')[0] === giver?.split(' ')[0]
  );
}

/** A param that the flow did not have at the time counts as its default. */
function hasParams(
  earlier: LoadMark,
  call: string | null,
  { params, defaults }: LoadFacts,
  names = Object.keys(params),
): boolean {
  const then = { ...recorded(defaults), ...(earlier.params ?? recorded(rowOfCall(call))) };
  const now = recorded(params);
  return names.every((name) => String(then[name]) === String(now[name]));
}

/** Where params were not recorded, the call of a `forEachRow` still ends in its row, as JSON. */
function rowOfCall(call: string | null): ParamValues {
  for (const { index } of call?.matchAll(/(?<=\/)\{/g) ?? []) {
    try {
      return JSON.parse(call?.slice(index) ?? '');
    } catch {
      // That was the row of a caller further out.
    }
  }
  return {};
}

function recorded(params: ParamValues): Record<string, Json> {
  const entries = Object.entries(params).map(([name, value]) => {
    const isLong = typeof value === 'string' && value.length > LONGEST_VALUE;
    return [name, isLong ? createHash('sha256').update(value).digest('base64url') : value];
  });
  return Object.fromEntries(entries);
}
