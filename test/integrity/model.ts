// What the flow of `model-flow.ts` should leave in its tables. It uses none of the product.

export const TABLES = 'appended periods partitions upserted replaced merged orders'.split(' ');

export function emptyModel() {
  return {
    /** By table: the writes that it is made of. Each has rows by the name that they replace. */
    writes: Object.fromEntries(TABLES.map((table) => [table, []])),
    /** The last batch of each region. */
    heads: {},
    runs: [],
  };
}

export const rowsOf = (model, table) =>
  Object.values(Object.assign({}, ...model.writes[table].map((it) => it.rows)))
    .flat()
    .map(String)
    .sort();

/**
 * A batch is read again until it has been stored, and so is one that an undo took back. One that
 * nothing stored grows to the present.
 */
function takeBatch(model, region, ordered, inherited) {
  if (inherited && !inherited.isGivenUp) return Object.assign(inherited, { isShared: true });
  const undone = model.runs.find((it) => it.region === region && it.batch?.rewound)?.batch;
  if (undone) return Object.assign(undone, { isShared: true, rewound: 'taken' });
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
  const { id, date, region, load, feed } = run;
  const batch = takeBatch(model, region, ordered, inherited);
  /** By table that it wrote: the writes that the table was then made of. */
  const made = {};
  model.runs.push({ ...run, batch, ending, made });
  if (ending === 'early') return;

  const dated = feed.map(([k, p, v]) => [date, region, k, p, v]);
  const writes = {
    appended: { [`${load} ${date}`]: dated },
    periods: { [`${date} ${region}`]: dated },
    partitions: Object.fromEntries(feed.map(([, p]) => [p, feed.filter((it) => it[1] === p)])),
    upserted: Object.fromEntries(feed.map((row) => [row[0], [row]])),
    replaced: { all: feed },
    merged: Object.fromEntries(dated.map((row) => [row.join(), [row]])),
  };
  if (batch && ending === 'skip') batch.wasSkipped = true;
  if (batch && ending !== 'skip') {
    const ids = Array.from({ length: batch.to - batch.from }, (_, index) => batch.from + index + 1);
    const own = ids.filter((it) => ordered[it - 1] === region);
    writes.orders = Object.fromEntries(own.map((it) => [it, [[it, region]]]));
    batch.isDone ||= ending === 'well';
    if (ending === 'well' && batch.rewound === 'taken') batch.rewound = undefined;
  }
  for (const [table, rows] of Object.entries(writes)) {
    if (isReused(table)) continue;
    model.writes[table] = [...model.writes[table], { id, rows }];
    made[table] = model.writes[table];
  }
}

/** A run and its retries, as far as they stand. */
export const triesOf = (model, run) =>
  model.runs.filter((it) => it.load === run.load && it.date === run.date && !it.isUndone);

/** Takes out the writes of a run's tries. Their batches are owed again, unless stored for good. */
export function applyUndo(model, last) {
  const tries = triesOf(model, last);
  const wrote = tries.some((run) => Object.keys(run.made).length > 0);
  for (const run of tries) run.isUndone = true;
  for (const run of tries) {
    for (const table of TABLES) {
      model.writes[table] = model.writes[table].filter(({ id }) => id !== run.id);
    }
    const { batch } = run;
    const others = wrote ? model.runs.slice(0, model.runs.indexOf(run)) : model.runs;
    const stays = others.some((it) => it.batch === batch && it.ending === 'well' && !it.isUndone);
    if (batch && !batch.isGivenUp && !stays) batch.rewound = 'owed';
  }
}
