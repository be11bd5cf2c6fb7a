import type { RowsData } from '@headrace/flow';
import { nameList, quoteName, scanParquet } from '../duckdb/sql-text.ts';
import type { Draft } from './draft.ts';
import { conform } from './shape.ts';

const PLACE = { name: '_headrace_place', type: 'BIGINT' };

/**
 * A relation with each key's latest row of `data`, unless `old` has a later one. The others are
 * struck out by their place, so the rest are not copied and keep their order.
 */
export async function latestRows(
  { session, shape }: Draft,
  data: RowsData,
  old: string,
  keys: string[],
  latestBy: string,
): Promise<string> {
  const numbered = conform(withPlaces(data), [...data.columns, PLACE], [...shape.columns, PLACE]);
  const [key, time] = [nameList(keys), quoteName(latestBy)];
  const all = nameList(shape.columns.map(({ name }) => name));
  // Sorting is the slow part, so only keys that repeat are sorted. Ties go by the other columns,
  // so that a repeat of the run picks the same row.
  await session.run(`
    create or replace temp table _superseded as
    with repeated as materialized (select ${key} from ${numbered} group by all having count(*) > 1),
    stored as (select ${key}, max(${time}) as _headrace_latest from ${old} group by all)
    (
      select ${PLACE.name} from ${numbered} semi join repeated using (${key})
      qualify row_number() over (partition by ${key} order by ${time} desc nulls last, ${all}) > 1
    )
    union all
    select ${PLACE.name} from ${numbered} as fresh join stored using (${key})
    where _headrace_latest is not null and (fresh.${time} >= _headrace_latest) is not true`);
  return `(select ${all} from ${numbered} anti join _superseded using (${PLACE.name}))`;
}

function withPlaces({ files, columns }: RowsData): string {
  // A column of either name hides DuckDB's own, which threads can read side by side.
  const isHidden = columns.some(({ name }) => /^file_(index|row_number)$/i.test(name));
  const place = isHidden ? 'row_number() over ()' : '(file_index::bigint << 40) + file_row_number';
  return `(select *, ${place} as ${PLACE.name} from ${scanParquet(files.map(({ path }) => path))})`;
}
