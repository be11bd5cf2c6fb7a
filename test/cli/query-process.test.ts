import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { MAX_QUERIES_AT_ONCE } from '../../apps/server/src/queries/limits.ts';
import { QueryProcess } from '../../apps/server/src/queries/query-process.ts';

const ENDLESS = 'select sum(hash(range)) from range(1000000000000)';

const dir = mkdtempSync(join(tmpdir(), 'headrace-queries-'));
const warnings = [];
const queries = new QueryProcess(dir, (message) => warnings.push(message), '64MB');

function start(sql) {
  const stop = new AbortController();
  const outcome = queries.run('query', { sql, limit: 10_000 }, stop.signal).catch((it) => it);
  return { outcome, cancel: () => stop.abort('cancelled') };
}
const answer = (sql) => start(sql).outcome;

beforeEach(() => void warnings.splice(0));
afterAll(async () => {
  await queries.stop();
  rmSync(dir, { recursive: true });
});

it('makes a query wait its turn, and frees a place on cancel', async () => {
  await answer('select 1');
  const endless = Array.from({ length: MAX_QUERIES_AT_ONCE }, () => start(ENDLESS));
  const [dropped, next] = [start(ENDLESS), start('select 7')];
  expect(queries.waiting).toHaveLength(2);
  for (const query of [dropped, ...endless]) query.cancel();
  expect(await dropped.outcome).toBe('cancelled');
  expect((await next.outcome).rows).toEqual([[7]]);
});

it('kills a query that ignores its cancel, and runs the others again', async () => {
  const [deaf, bystander] = [start(ENDLESS), start(ENDLESS)];
  const { child } = queries;
  // DuckDB is as deaf within one long function call, but gives no sign of having entered it.
  child.kill('SIGSTOP');
  deaf.cancel();
  await expect.poll(() => child.signalCode).toBe('SIGKILL');
  expect(warnings).toEqual([expect.stringContaining('ignored its cancel')]);
  expect((await answer('select 7')).rows).toEqual([[7]]);
  expect(queries.running.size).toBe(1);
  bystander.cancel();
  expect(await bystander.outcome).toBe('cancelled');
});

it('cuts a result off at its size limit', async () => {
  const { rows, truncated } = await answer("select repeat('x', 1000000) from range(40)");
  expect([rows.length, truncated]).toEqual([31, true]);
});

it.each([
  ['that DuckDB counts', 'select list(range) from range(100000000)'],
  ['that it does not', "select max(repeat('x', 2000000 + range)) from range(600)"],
])('outlives a query that wants too much memory %s', async (_, sql) => {
  expect((await answer(sql)).message).toContain('HEADRACE_QUERY_MEMORY_LIMIT');
  expect((await answer('select 7')).rows).toEqual([[7]]);
});
