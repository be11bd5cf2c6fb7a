import { shell } from '../support/flows.ts';
import { flow, newOrders, OPTIONAL_BRANCH, put, query } from './served.ts';

/** Fails while the file `fail-NAME` is there. While `hang-NAME` is, it makes `hanging` and waits. */
const gate = (name, after) => ({
  ...shell(`test ! -e fail-${name} && if test -e hang-${name}; then touch hanging; sleep 600; fi`),
  after,
  runIf: 'no-failure',
});

/** One flow with every write mode, a merge and an incremental read. `names` has its renames. */
export function modelFlow(names, isTogether) {
  const named = (first) => names[first] ?? first;
  // Tables that are published together wait for every other node, with no edge.
  const late = isTogether ? {} : { after: 'early' };
  const writers = {
    appended: put('dated', 'm.appended', 'append', {}, late),
    periods: put('dated', 'm.periods', 'replace-period', {}, late),
    partitions: put('feed', 'm.partitions', 'replace-partitions', { partitionBy: ['p'] }, late),
    upserted: put('feed', 'm.upserted', 'upsert', { keys: ['k'] }, late),
    replaced: put('feed', 'm.replaced', 'replace', {}, late),
    merged: put('union', 'm.merged', 'replace', {}, late),
    orders: put('joined', 'm.orders', 'append', {}, late),
  };
  const reader = named('fresh');
  const nodes = {
    feed: { use: 'QueryDatabase', with: { connection: 'shop', sql: 'select k, p, v from feed' } },
    dated: query('select $date::text as day, $region as region, * from feed', { from: 'feed' }),
    stored: { use: 'GetTable', from: 'dated', with: { table: 'm.merged' } },
    union: query('from dated union from stored', { from: ['dated', 'stored'] }),
    fresh: newOrders('select id, region from orders where region = $region'),
    ...OPTIONAL_BRANCH,
    joined: query(`select id, region from ${reader}, extra`, { from: [reader, 'extra'] }),
    early: gate('early', ['union', 'joined']),
    ...writers,
    late: gate('late', Object.keys(writers).map(named)),
  };
  const said = (first) => (named(first) === first ? {} : { renamedFrom: first });
  return flow(
    named('model'),
    Object.fromEntries(
      Object.entries(nodes).map(([id, it]) => [named(id), { ...it, ...said(id) }]),
    ),
    {
      ...said('model'),
      publish: isTogether ? 'together' : 'separately',
      schedule: { cron: '* * * * * *', lag: 0, catchUp: 'none' },
      params: { region: { type: 'string', default: 'us' } },
    },
  );
}
