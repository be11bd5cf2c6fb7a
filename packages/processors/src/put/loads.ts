import { createHash } from 'node:crypto';
import { type Json, type ParamValues, plural } from '@headrace/flow';
import type { Load, LoadMark, Published } from '@headrace/lake';
import type { LoadFacts } from '../processor.ts';

/** PutTable's settings, as far as they say which rows a write takes the place of. */
export interface LoadSettings {
  table: string;
  mode: string;
  per?: string[] | undefined;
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
  const params = recorded(facts.params);
  // A batch is one load, whichever run reads it, for whatever period and with whatever params.
  if (facts.batch === 'own') {
    return { mark: { key, params }, replaces: (it) => callOf(it, facts.subject) !== undefined };
  }
  if (settings.mode === 'append') {
    const replaces = (it: LoadMark): boolean =>
      it.key === key && (it.id === facts.id || (facts.batch !== null && it.id === undefined));
    return { mark: { key, id: facts.id, params }, replaces };
  }
  if (facts.batch === 'caller') return { mark: { key, params }, replaces: (it) => it.key === key };
  return {
    mark: { key, params },
    replaces: (it) => isSameLoad(it, facts, settings.per),
    countsLost: settings.warnOnLoss,
  };
}

/** The call that added a load of this subject: null if none did, undefined for another's load. */
function callOf({ key }: LoadMark, subject: string): string | null | undefined {
  if (key === subject) return null;
  return key?.startsWith(`${subject} /`) ? key.slice(subject.length + 1) : undefined;
}

function isSameLoad(earlier: LoadMark, facts: LoadFacts, per: string[] | undefined): boolean {
  const call = callOf(earlier, facts.subject);
  if (call === undefined) return false;
  if (per?.length === 0) {
    // No param tells calls apart, so each is its own load. A run by hand stands in for its equal.
    const isByHand = call === null || facts.call === null;
    return call === facts.call || (isByHand && hasParams(earlier, call, facts));
  }
  const isSameCall = !earlier.params && call !== null && call === facts.call;
  return isSameCall || hasParams(earlier, call, facts, per);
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

/** What a person should hear about a write that has succeeded. */
export function warningsOf(
  { table, mode }: LoadSettings,
  facts: LoadFacts,
  { load, emptiedOf }: Published,
  rowsAdded: number,
): string[] {
  const kept = (test: (mark: LoadMark) => boolean): number =>
    (load?.kept ?? []).filter(test).reduce((sum, { rows }) => sum + rows, 0);
  const warnings: string[] = [];
  if (emptiedOf > 0) {
    warnings.push(
      `${table} had ${plural(emptiedOf, 'row')} and is now empty, because the input had none. ` +
        'To keep the table on such a run, give this node a "when" such as nodes.NAME.rows > 0',
    );
  }
  if (load?.rowsLost) {
    warnings.push(
      `took ${plural(load.rowsRemoved, 'row')} out of ${table}, which an earlier run had added for ` +
        'this period. That is what "append" does in a version 1 flow. Upgrade it in the editor or ' +
        'with "headrace upgrade", then set "mode: append" to keep every load, or leave "replace-period" if this is meant',
    );
  }
  if (rowsAdded === 0 || facts.batch) return warnings;

  const twice =
    mode === 'append' && facts.isRerun ? kept((it) => isSameLoad(it, facts, undefined)) : 0;
  if (twice > 0) {
    warnings.push(
      `${table} already had ${plural(twice, 'row')} from this node for this period, and they stay ` +
        'beside the new ones. To load a period again without doubling it, set ' +
        '"mode: replace-period" and run it once more',
    );
  }
  if (mode === 'append' && !facts.isRerun) return warnings;
  const unknown = kept((it) => it.key === facts.subject && !it.params && facts.call === null);
  if (mode === 'replace-period' && unknown > 0) {
    warnings.push(
      `${table} keeps ${plural(unknown, 'row')} that this node added for this period with params ` +
        'that were not recorded. If this run repeats that load, run it once with "per: []"',
    );
  }
  const { former } = facts;
  const renamed = former ? kept((it) => callOf(it, former.subject) !== undefined) : 0;
  if (renamed > 0) {
    warnings.push(
      `${table} keeps ${plural(renamed, 'row')} that this period got from a node of another ` +
        `name. ${former?.advice}`,
    );
  }
  return warnings;
}
