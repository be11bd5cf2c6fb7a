import { plural } from '@headrace/flow';
import type { LoadMark, WriteOutcome } from '@headrace/lake';
import type { LoadFacts } from '../processor.ts';
import { callOf, isSameLoad, type LoadSettings } from './loads.ts';

/** What a person should hear about a write that has succeeded. */
export function warningsOf(
  settings: LoadSettings,
  facts: LoadFacts,
  outcome: WriteOutcome,
  rows: number,
): string[] {
  const doubled = rows > 0 && !facts.batch ? ofRowsKept(settings, facts, outcome) : [];
  return [...ofRowsTaken(settings, facts, outcome, rows), ...doubled].filter((it) => it !== false);
}

function ofRowsTaken(
  { table, latestBy }: LoadSettings,
  facts: LoadFacts,
  { load, emptiedOf, changed, removed }: WriteOutcome,
  rows: number,
): (string | false)[] {
  const { rowsLost = 0, rowsRemoved = 0, yieldedTo = 0 } = load ?? {};
  const shrunk = (had: number): string =>
    `this batch now gives ${plural(rows, 'row')}, and ${table} had ${plural(had, 'row')} from it`;
  // A load replaces only itself, and `latestBy` gives rows an order of their own.
  const overwritten = facts.isLate && !load && !latestBy ? changed + removed : 0;
  return [
    overwritten > 0 &&
      `this batch is older than others that ${table} has had, and it replaced ` +
        `${plural(overwritten, 'row')} that may have been newer. Undo this run to take that ` +
        'back. With "mode: upsert" and "latestBy", batches can come in any order',
    emptiedOf > 0 &&
      `${table} had ${plural(emptiedOf, 'row')} and is now empty, because the input had none. ` +
        'Undo this run to get them back. To keep the table on such a run, give this node a ' +
        '"when" such as nodes.NAME.rows > 0',
    rowsLost > 0 &&
      `took ${plural(rowsRemoved, 'row')} out of ${table}, which an earlier run had added for ` +
        'this period. That is what "append" does in a version 1 flow. Upgrade the flow, in the ' +
        'editor or with "headrace upgrade". Then set "mode: append" to keep every load, or leave ' +
        '"replace-period" if this is meant',
    yieldedTo > 0 &&
      `${shrunk(yieldedTo)}. The table is left as it was. To take the new rows instead, run this ` +
        'again with "mode: replace-period"',
    facts.batch !== null &&
      rowsRemoved > rows &&
      `${shrunk(rowsRemoved)}, which are replaced. "mode: append", in a version 2 flow, keeps them`,
  ];
}

function ofRowsKept(
  { table, mode }: LoadSettings,
  facts: LoadFacts,
  { load }: WriteOutcome,
): (string | false)[] {
  if (mode === 'append' && !facts.isRerun) return [];
  const keeps = (test: (mark: LoadMark) => boolean, what: string): string | false => {
    const rows = (load?.kept ?? []).filter(test).reduce((sum, it) => sum + it.rows, 0);
    return rows > 0 && `${table} already had ${plural(rows, 'row')} ${what}`;
  };
  const { former } = facts;
  return [
    keeps(
      (it) => mode === 'append' && isSameLoad(it, facts, undefined),
      'from this node for this period, and they stay beside the new ones. To load a period again ' +
        'without doubling it, set "mode: replace-period" and run it once more',
    ),
    keeps(
      (it) => mode !== 'append' && it.key === facts.subject && !it.params && facts.call === null,
      'from this node for this period, with params that were not recorded, and they stay. If this ' +
        'run repeats that load, run it once with "per: []"',
    ),
    keeps(
      (it) => overlapsInAnotherUnit(it, facts),
      "for this time from when the flow's period was another, and they stay beside the new ones. " +
        'Write the new period to another table, or to partitions with "mode: replace-partitions"',
    ),
    keeps(
      (it) => former !== undefined && callOf(it, former.subject) !== undefined,
      `for this period from a node of another name, and they stay. ${former?.advice}`,
    ),
  ];
}

/** Two periods overlap if their dates agree as far as the longer one's goes. */
function overlapsInAnotherUnit({ key, unit }: LoadMark, facts: LoadFacts): boolean {
  const [flow, node, date = ''] = key.split(' ');
  const earlier =
    unit ?? (date.includes('T') ? 'hour' : facts.unit === 'hour' ? 'day' : facts.unit);
  if (earlier === facts.unit) return false;
  const length = [earlier, facts.unit].includes('month') ? 7 : 10;
  return facts.subject.startsWith(`${flow} ${node} ${date.slice(0, length)}`) && date !== '';
}
