import type { RowsData } from '@headrace/flow';
import { nameList, scanRows } from '../duckdb/sql-text.ts';
import type { Draft } from './draft.ts';
import { assertKeys } from './keys.ts';
import { latestRows } from './latest.ts';
import { conform, type Target } from './shape.ts';
import { groupByPartition, splitByPartition } from './split.ts';

/** Adds `data`, and takes out the rows that have the same keys. */
export async function upsert(draft: Draft, data: RowsData, target: Target): Promise<void> {
  const { session, shape, footer } = draft;
  const { keys, latestBy } = target;
  const incoming = conform(scanRows(data), data.columns, shape.columns);
  await assertKeys(session, incoming, keys, {
    mayRepeat: Boolean(latestBy),
    advice:
      'Add the column that tells them apart to "keys". ' +
      'If they are versions of one row, set "latestBy".',
  });

  // Unless the keys settle the partition, a key's old row may be in any of them.
  const { partitionBy } = shape;
  const keysSettlePartition = partitionBy.every((name) => includesName(keys, name));
  const touched = keysSettlePartition
    ? await groupByPartition(session, incoming, partitionBy)
    : undefined;
  const candidates = new Set(draft.existing(touched?.map(({ partition }) => partition)));
  const old = draft.scan([...candidates]);
  const winners = latestBy ? await latestRows(draft, data, old, keys, latestBy) : incoming;
  const pieces = await splitByPartition(session, winners, partitionBy, footer);

  // Each partition is joined with its own share of the keys, or the cost would be quadratic.
  const storedKeys = keys.filter((key) => !includesName(partitionBy, key));
  let replaced = pieces;
  if (!keysSettlePartition) {
    await session.run(`
      create temp table _replaced as
      select ${nameList([...partitionBy, ...storedKeys])}, true as _headrace_found
      from ${old} semi join ${winners} using (${nameList(keys)})`);
    replaced = await splitByPartition(session, '_replaced', partitionBy, footer);
  }
  const sameKey = storedKeys.length ? `using (${nameList(storedKeys)})` : 'on true';
  for (const partition of new Set([...pieces.keys(), ...replaced.keys()])) {
    const piece = pieces.get(partition);
    if (piece && !candidates.has(partition)) {
      await draft.putPiece(partition, piece);
      continue;
    }
    const stale = replaced.get(partition);
    const stored = draft.scan([partition]);
    const kept = stale ? `(from ${stored} anti join ${stale.scan} ${sameKey})` : stored;
    await draft.put(partition, piece ? [kept, piece.scan] : [kept]);
  }
}

function includesName(names: string[], name: string): boolean {
  return names.some((other) => other.toLowerCase() === name.toLowerCase());
}
