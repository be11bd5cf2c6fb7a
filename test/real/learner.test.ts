import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { predict } from '../../packages/processors/src/models/predict.ts';
import { trainModel } from '../../packages/processors/src/models/train-model.ts';
import { createRowsRunner } from '../../packages/processors/test/rows.ts';
import { describeReal, realPath, rowsFromFiles } from './real-data.ts';

const PYTHON = process.env.HEADRACE_TEST_PYTHON ?? 'python3';
const SCIKIT_LEARN = `
import json, sys
import numpy
from sklearn.tree import DecisionTreeClassifier

rows = numpy.loadtxt(sys.argv[1], delimiter=",")
x, y, later = rows[:, :-2], rows[:, -2], rows[:, -1] == 1
tree = DecisionTreeClassifier(max_depth=8, min_samples_leaf=50, random_state=0).fit(x[~later], y[~later])
print(json.dumps({"predicted": tree.predict(x[later]).tolist(), "importance": tree.feature_importances_.tolist()}))`;

describeReal('the learner', () => {
  test("grows scikit-learn's tree from the same rows", async () => {
    const runner = await createRowsRunner();
    const csv = join(runner.dataDir, 'hours.csv');
    const features = ['link_id', 'hour', 'weekday', 'day_of_year'];
    const hours = `
      select link_id, hour(moment) as hour, isodow(moment) as weekday, dayofyear(moment) as day_of_year,
        (speed <= 20)::int as congested, (moment >= '2021-03-15')::int as later
      from (
        select link_id, date_trunc('hour', data_as_of), avg(speed)
        from '${realPath('nyc-traffic/2021/speeds_2021-0[1-3].parquet')}' where speed > 0 group by all
      ) hourly (link_id, moment, speed)
      order by all`;
    const all = await rowsFromFiles(runner, hours);
    const stored = `'${all.files[0].path}'`;
    await runner.lake.withSession(undefined, (it) =>
      it.run(`copy (from ${stored}) to '${csv}' (header false)`),
    );
    const theirs = JSON.parse(
      String(execFileSync(PYTHON, ['-c', SCIKIT_LEARN, csv], { maxBuffer: 1e8 })),
    );

    const settings = {
      model: 'm',
      label: 'congested',
      features,
      time: 'later',
      testFrom: '1',
      refit: false,
    };
    const { report } = (await runner.run(trainModel, settings, { inputs: { all } })).result;
    const later = await runner.rowsOf('from hours where later = 1', { inputs: { hours: all } });
    const { out } = (await runner.run(predict, { model: 'm' }, { inputs: { later } })).outputs;
    const ours = (await runner.lake.readRows(out, { limit: out.rows })).rows.map((row) =>
      row.at(-2),
    );
    const agreement =
      ours.filter((value, index) => value === theirs.predicted[index]).length / ours.length;
    console.info(`Of ${ours.length} predictions, ${(100 * agreement).toFixed(2)}% agree`);
    // Splits that are equally good may be chosen differently.
    expect(agreement).toBeGreaterThan(0.999);
    for (const { feature, share } of report.importance) {
      expect(share).toBeCloseTo(theirs.importance[features.indexOf(feature)], 3);
    }
  });
});
