import { expect, test } from 'vitest';
import { putTable } from '../../packages/processors/src/put/put-table.ts';
import { createRowsRunner } from '../../packages/processors/test/rows.ts';
import { nycProject } from '../support/nyc.ts';

/** Even links jam for six hours on weekdays. After the 21st, `later` is every speed. */
const facts = (later) => `
  select data_as_of, link_id::int as link_id,
    case when data_as_of >= '2021-03-22' then ${later}
      when link_id % 2 = 0 and hour(data_as_of) in (7, 8, 9, 16, 17, 18) and isodow(data_as_of) < 6 then 9 else 45
    end::double as speed,
    year(data_as_of)::int as year, month(data_as_of)::int as month
  from range(timestamp '2021-02-01', timestamp '2021-04-10', interval 1 hour) t(data_as_of), range(30) u(link_id)`;

test("the forecast covers the next seven days, and nothing after the run's date reaches it", async () => {
  const [nyc, runner] = [await nycProject(), await createRowsRunner()];
  async function forecast(later) {
    const inputs = { facts: await runner.rowsOf(facts(later)) };
    await runner.run(
      putTable,
      { table: 'nyc.fact', mode: 'replace', partitionBy: ['year', 'month'] },
      { inputs, lake: nyc.lake },
    );
    await nyc.load('nyc-congestion', '2021-03-21');
    return nyc.rows('from nyc.congestion_forecast order by all');
  }
  const first = await forecast(1);
  expect(first).toHaveLength(30 * 7 * 24);
  expect(
    await nyc.rows(
      'select min(data_as_of), max(data_as_of), sum(prediction) from nyc.congestion_forecast',
    ),
  ).toEqual([['2021-03-22 00:00:00', '2021-03-28 23:00:00', 15 * 6 * 5]]);
  expect(await forecast(70)).toEqual(first);

  // An older forecast that is made later does not replace a newer one.
  await nyc.load('nyc-congestion', '2021-03-20');
  expect(
    await nyc.rows("from nyc.congestion_forecast where data_as_of >= '2021-03-22' order by all"),
  ).toEqual(first);
});
