import { join } from 'node:path';
import { expect, it } from 'vitest';
import { profileTable, writeRows } from '../src/index.ts';
import { useLake } from './fixture.ts';

const fixture = useLake();

function profileOf(sql) {
  return fixture.lake.withSession(undefined, async (session) => {
    const path = join(session.makeFolder(), 'data.parquet');
    const { columns, rows } = await writeRows(session, sql, path);
    return profileTable(session, {
      table: { columns, partitionBy: [] },
      paths: rows ? [path] : [],
    });
  });
}

it('profiles awkward values and types', async () => {
  const { columns } = await profileOf(`
    select
      unnest([1.7e308, 1.7e308, -1, 'nan', 'inf']::double[]) as huge,
      unnest(['infinity', '2024-01-01', '2024-01-03']::date[]) as place,
      null::int as "no""thing", [1, 2] as value, {a: 1} as rows, true as step, '\\xFF'::blob as bytes,
      timestamptz '2024-01-01 00:00:00+02' as zoned, interval 1 day as span, map {1: 2} as pairs`);
  expect(columns).toMatchObject([
    { distinct: 4, mean: null, histogram: [1, ...Array(18).fill(0), 2] },
    { nulls: 2, max: 'infinity', histogram: [1, 0, 1] },
    { nulls: 5, distinct: 0, min: null, histogram: [], top: [] },
    ...['[1, 2]', "{'a': 1}", 'true', '\\xFF'].map((value) => ({ top: [{ value, rows: 5 }] })),
    { min: '2023-12-31 22:00:00+00', histogram: [5] },
    { min: '1 day' },
    { min: '{1=2}' },
  ]);
});

it('profiles a table with no rows', async () => {
  expect(await profileOf("select 1 as n, 'a' as text limit 0")).toMatchObject({
    rows: 0,
    columns: Array(2).fill({ nulls: 0, distinct: 0, mean: null, histogram: [], top: [] }),
  });
});
