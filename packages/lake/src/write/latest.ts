import type { RowsData } from '@headrace/flow';
import { nameList, quoteName } from '../duckdb/sql-text.ts';
import { FILE, ROW, scanNumbered } from '../table/scan.ts';
import { conform } from '../table/shape.ts';
import type { Draft } from './draft.ts';

const PLACE = `${FILE.name}, ${ROW.name}`;

/**
 * A relation with each key's latest row of `data`, unless `old` has a later one. The others are
 * struck out by their place, so the rest are not copied and keep their order.
 */
export async function latestRows(
  { session, shape }: Draft,
  { columns, files }: RowsData,
  old: string,
  keys: string[],
  latestBy: string,
): Promise<string> {
  const paths = files.map(({ path }) => path);
  const scan = scanNumbered({ table: { columns, partitionBy: [] }, paths });
  const numbered = conform(scan, [...columns, FILE, ROW], [...shape.columns, FILE, ROW]);
  const [key, time] = [nameList(keys), quoteName(latestBy)];
  const all = nameList(shape.columns.map(({ name }) => name));
  // Sorting is the slow part, so only keys that repeat are sorted. Ties go by the other columns,
  // so that a repeat of the run picks the same row.
  await session.run(`
    create or replace temp table _superseded as
    with repeated as materialized (select ${key} from ${numbered} group by all having count(*) > 1),
    stored as (select ${key}, max(${time}) as _headrace_latest from ${old} group by all)
    (
      select ${PLACE} from ${numbered} semi join repeated using (${key})
      qualify row_number() over (partition by ${key} order by ${time} desc nulls last, ${all}) > 1
    )
    union all
    select ${PLACE} from ${numbered} as fresh join stored using (${key})
    where _headrace_latest is not null and (fresh.${time} >= _headrace_latest) is not true`);
  return `(select ${all} from ${numbered} anti join _superseded using (${PLACE}))`;
}
