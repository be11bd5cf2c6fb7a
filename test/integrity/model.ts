// What the flow of `model-flow.ts` should leave in its tables. It uses none of the product.

export function emptyModel() {
  return {
    appended: {},
    periods: {},
    partitions: {},
    upserted: {},
    replaced: [],
    merged: {},
    orders: {},
    /** The last batch of each region. */
    heads: {},
    runs: [],
  };
}

/** A batch is read again until it has been stored. One that nothing stored grows to the present. */
function takeBatch(model, region, ordered, inherited) {
  if (inherited && !inherited.isGivenUp) return Object.assign(inherited, { isShared: true });
  const head = model.heads[region];
  const isUnstored = head?.wasSkipped && !head.isShared;
  if (head && !head.isDone && !isUnstored) return Object.assign(head, { isShared: true });
  const from = head?.isDone ? head.to : (head?.from ?? 0);
  const to = ordered.lastIndexOf(region) + 1;
  if (to <= from) return undefined;
  if (head && !head.isDone) head.isGivenUp = true;
  model.heads[region] = { from, to };
  return model.heads[region];
}

/**
 * `run` has its `date`, `region`, `load` and the `feed` that it read. `ending` is `well`, `skip`
 * (of the orders' branch), or a stop `early` or `late`, which is before or after all the writes.
 */
export function applyRun(
  model,
  run,
  { ordered, ending = 'well', inherited, isReused = () => false },
) {
  const { date, region, load, feed } = run;
  const batch = takeBatch(model, region, ordered, inherited);
  model.runs.push({ ...run, batch, ending });
  if (ending === 'early') return;

  const dated = feed.map(([k, p, v]) => [date, region, k, p, v]);
  const writes = {
    appended: () => ({ [`${load} ${date}`]: dated }),
    periods: () => ({ [`${date} ${region}`]: dated }),
    partitions: () =>
      Object.fromEntries(feed.map(([, p]) => [p, feed.filter((it) => it[1] === p)])),
    upserted: () => Object.fromEntries(feed.map((row) => [row[0], [row]])),
    merged: () => Object.fromEntries(dated.map((row) => [row.join(), [row]])),
  };
  for (const [table, write] of Object.entries(writes)) {
    if (!isReused(table)) Object.assign(model[table], write());
  }
  if (!isReused('replaced')) model.replaced = [feed];

  if (!batch) return;
  if (ending === 'skip') {
    batch.wasSkipped = true;
    return;
  }
  batch.isDone ||= ending === 'well';
  for (let id = batch.from + 1; id <= batch.to; id++) {
    if (ordered[id - 1] === region) model.orders[id] = [[id, region]];
  }
}

export const TABLES = 'appended periods partitions upserted replaced merged orders'.split(' ');

export const rowsOf = (model, table) => Object.values(model[table]).flat().map(String).sort();
