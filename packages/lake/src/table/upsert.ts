import { join } from 'node:path';
import { writeRows } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { nameList, quoteName, scanRows } from '../duckdb/sql-text.ts';
import type { Draft } from './draft.ts';
import { assertKeys } from './keys.ts';
import type { Target } from './shape.ts';
import { groupByPartition, splitByPartition } from './split.ts';

/** Adds `incoming`, and takes out the rows that have the same keys. */
export async function upsert(draft: Draft, incoming: string, target: Target): Promise<void> {
  const { session, shape, footer } = draft;
  const { keys, latestBy } = target;
  await assertKeys(session, incoming, keys, {
    mayRepeat: Boolean(latestBy),
    advice: 'Keep one row for each key, or set "latestBy" to choose among them.',
  });

  // Unless the keys settle the partition, a key's old row may be in any of them.
  const { partitionBy } = shape;
  const keysSettlePartition = partitionBy.every((name) => includesName(keys, name));
  const touched = keysSettlePartition
    ? await groupByPartition(session, incoming, partitionBy)
    : undefined;
  const candidates = new Set(draft.existing(touched?.map(({ partition }) => partition)));
  const old = draft.scan([...candidates]);
  const winners = latestBy ? await latestRows(session, incoming, old, keys, latestBy) : incoming;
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

/** For each key the latest incoming row, unless the table has a later one. */
async function latestRows(
  session: Session,
  incoming: string,
  old: string,
  keys: string[],
  latestBy: string,
): Promise<string> {
  const time = quoteName(latestBy);
  const key = nameList(keys);
  // Sorting is the slow part, so only keys that repeat are sorted. Ties go by the other columns,
  // so that a repeat of the run picks the same row.
  const sql = `
    with repeated as materialized (select ${key} from ${incoming} group by all having count(*) > 1),
    fresh as (
      from ${incoming} anti join repeated using (${key})
      union all
      from (from ${incoming} semi join repeated using (${key})) as _headrace_row
      qualify row_number() over (
        partition by ${key} order by ${time} desc nulls last, _headrace_row) = 1
    ),
    stored as (select ${key}, max(${time}) as _headrace_latest from ${old} group by all)
    select fresh.* from fresh left join stored using (${key})
    where _headrace_latest is null or fresh.${time} >= _headrace_latest`;
  return scanRows(await writeRows(session, sql, join(session.makeFolder(), 'latest.parquet')));
}
