import { join } from 'node:path';
import { PermanentError } from '@headrace/flow';
import { writeRows } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { nameList, quoteName, scanRows } from '../duckdb/sql-text.ts';
import type { Draft } from './draft.ts';
import type { Target } from './shape.ts';
import { groupByPartition, splitByPartition } from './split.ts';

/** Adds `incoming`, and takes out the rows that have the same keys. */
export async function upsert(draft: Draft, incoming: string, target: Target): Promise<void> {
  const { session, shape, footer } = draft;
  const { keys, latestBy } = target;
  await assertKeys(session, incoming, target);

  // Unless the keys settle the partition, a key's old row may be in any of them.
  const isKey = (name: string): boolean => keys.some((key) => sameName(key, name));
  const partitionsOf = async (scan: string): Promise<string[]> =>
    (await groupByPartition(session, scan, shape.partitionBy)).map(({ partition }) => partition);
  const candidates = draft.existing(
    shape.partitionBy.every(isKey) ? await partitionsOf(incoming) : undefined,
  );
  const old = draft.scan(candidates);
  const winners = latestBy ? await latestRows(session, incoming, old, keys, latestBy) : incoming;

  const located = [...keys, ...shape.partitionBy.filter((name) => !isKey(name))];
  await session.run(`
    create temp table _replaced as
    select ${nameList(located)} from ${old} semi join ${winners} using (${nameList(keys)})`);
  const losing = await partitionsOf('_replaced');
  const pieces = await splitByPartition(session, winners, shape.partitionBy, footer);
  const existing = new Set(candidates);
  for (const partition of new Set([...pieces.keys(), ...losing])) {
    const piece = pieces.get(partition);
    if (piece && !existing.has(partition)) {
      await draft.putPiece(partition, piece);
    } else {
      const kept = `(from ${draft.scan([partition])} anti join _replaced using (${nameList(keys)}))`;
      await draft.put(partition, piece ? [kept, piece.scan] : [kept]);
    }
  }
}

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

async function assertKeys(session: Session, incoming: string, target: Target): Promise<void> {
  const names = target.keys.map(quoteName);
  const hasNull = names.map((name) => `${name} is null`).join(' or ');
  const [fault] = await session.all<{ texts: (string | null)[]; rows: number }>(`
    select [${names.map((name) => `${name}::varchar`).join()}] as texts, count(*) as rows
    from ${incoming} group by ${names.join()}
    having ${hasNull} ${target.latestBy ? '' : 'or count(*) > 1'}
    limit 1`);
  if (!fault) return;
  const key = target.keys.map((name, index) => `${name} = ${fault.texts[index]}`).join(', ');
  throw new PermanentError(
    fault.texts.includes(null)
      ? `an input row has a null key (${key}). Filter such rows out, or reject them with CheckRows.`
      : `${fault.rows} input rows have the same key (${key}). ` +
          'Keep one row for each key, or set "latestBy" to choose among them.',
  );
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
  const sameKey = keys.map(quoteName).map((key) => `stored.${key} = fresh.${key}`);
  // Ties go by the other columns, so that a repeat picks the same row.
  const sql = `
    from (
      from ${incoming} as _headrace_row
      qualify row_number() over (
        partition by ${nameList(keys)} order by ${time} desc nulls last, _headrace_row) = 1
    ) as fresh
    anti join ${old} as stored on ${sameKey.join(' and ')}
      and coalesce(stored.${time} > fresh.${time}, stored.${time} is not null)`;
  return scanRows(await writeRows(session, sql, join(session.makeFolder(), 'latest.parquet')));
}
