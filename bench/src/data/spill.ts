import { compare, type Sample } from '../harness/compare.ts';
import { inScratch } from '../harness/places.ts';
import { OWN_FLOWS, runOnFile, table } from './contenders.ts';
import { duckdb } from './duckdb.ts';
import { portalCsv, READINGS } from './portal-csv.ts';

export default async function spill(): Promise<void> {
  const csv = await portalCsv(READINGS);
  const sortWithin = (limit: string) => (): Promise<Sample> =>
    inScratch(async (dir) => {
      const env = { HEADRACE_MEMORY_LIMIT: limit };
      const { figures } = await runOnFile(OWN_FLOWS, 'sort', csv, dir, env);
      const [answer] = await duckdb(`
        select count(*) as rows, bit_xor(hash(place, link_id, data_as_of, link_points)) as order
        from (select *, row_number() over () as place from ${table(dir, 'lake/bench/result')})`);
      return { figures, answer };
    });
  await compare('Sorting 3 GB of rows', {
    'With 512 MB': sortWithin('512MB'),
    'With 12 GB': sortWithin('12GB'),
  });
}
