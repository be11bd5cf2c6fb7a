import { expect, test } from 'vitest';
import { putTable } from '../../packages/processors/src/put/put-table.ts';
import { createRowsRunner } from '../../packages/processors/test/rows.ts';
import { nycProject } from '../support/nyc.ts';
import { describeReal, realPath, rowsFromFiles } from './real-data.ts';

const FIRST_SUNDAY = '2021-10-31';
const sundays = Array.from({ length: 8 }, (_, week) =>
  new Date(Date.parse(FIRST_SUNDAY) + week * 7 * 86_400_000).toISOString().slice(0, 10),
);

/** Each forecast beside what happened, and beside the majority of the 28 days before it was made. */
const SCORES = `
  with hours as (
    select *, hour(data_as_of) as hour, isodow(data_as_of) > 5 as weekend, speed <= 20 as congested
    from nyc.fact
  ),
  weeks as (select unnest([${sundays.map((it) => `date '${it}'`)}]) + 1 as first),
  lookup as (
    select first, link_id, hour, weekend, avg(congested::int) > 0.5 as says
    from weeks join hours on data_as_of >= first - 28 and data_as_of < first group by all
  ),
  compared as (
    select congested, coalesce(prediction, 0) = 1 as model, coalesce(says, false) as lookup, false as never
    from weeks join hours on data_as_of >= first and data_as_of < first + 7
    left join nyc.congestion_forecast using (link_id, data_as_of)
    left join lookup using (first, link_id, hour, weekend)
  )
  select name, count(*), avg((says = congested)::int),
    2 * count(*) filter (says and congested) / (count(*) filter (says) + count(*) filter (congested))
  from compared unpivot (says for name in (model, lookup, never))
  group by name order by name`;

describeReal('nyc-congestion', () => {
  test('beats the 28-day lookup over eight weeks', async () => {
    const nyc = await nycProject();
    // The import's own test shows that it gives these facts, and this way takes seconds.
    const runner = await createRowsRunner();
    const facts = await rowsFromFiles(
      runner,
      `
      select date_trunc('hour', data_as_of) as data_as_of, link_id::int as link_id, avg(speed) as speed,
        year(data_as_of)::int as year, month(data_as_of)::int as month
      from (select distinct link_id, data_as_of, speed from '${realPath('nyc-traffic/2021/*.parquet')}')
      where speed > 0 group by all`,
    );
    await runner.run(
      putTable,
      { table: 'nyc.fact', mode: 'replace', partitionBy: ['year', 'month'] },
      { inputs: { facts }, lake: nyc.lake },
    );
    for (const date of sundays) await nyc.load('nyc-congestion', date);

    const scores = await nyc.rows(SCORES);
    console.info(scores.join('\n'));
    const [[, , lookupAccuracy, lookupF1], [, hours, accuracy, f1]] = scores;
    expect(hours).toBe(142_127);
    expect(accuracy).toBeGreaterThan(Math.max(0.915, lookupAccuracy));
    expect(f1).toBeGreaterThan(Math.max(0.74, lookupF1));
  });
});
