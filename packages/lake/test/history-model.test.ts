import fc from 'fast-check';
import { expect, it } from 'vitest';
import { useLake } from './fixture.ts';
import { tablesOf } from './tables.ts';

const fixture = useLake();
const { put, undo, restore, read, readFolder } = tablesOf(fixture);

const small = (max) => fc.integer({ min: 0, max });
const write = fc.record({
  mode: fc.constantFrom(
    ...['append', 'append', 'append', 'replace-period', 'replace-period', 'upsert', 'upsert'],
    ...['replace-partitions', 'replace'],
  ),
  rows: fc.uniqueArray(fc.record({ p: small(1), id: small(9) }), {
    maxLength: 3,
    selector: ({ id }) => id,
  }),
  period: small(2),
});
const step = fc.oneof(
  { arbitrary: write, weight: 7 },
  { arbitrary: fc.record({ undoes: small(5) }), weight: 3 },
  { arbitrary: fc.record({ restores: small(3) }), weight: 1 },
);

/** The rows that these writes leave in a table that was empty. */
function replay(writes) {
  return writes.reduce((stored, { mode, rows, key, n }) => {
    const isReplaced = {
      append: () => false,
      'replace-period': (old) => old.key === key,
      upsert: (old) => rows.some(({ id }) => id === old.id),
      'replace-partitions': (old) => rows.some(({ p }) => p === old.p),
      replace: () => true,
    }[mode];
    const mark = mode === 'replace-period' ? key : undefined;
    return [
      ...stored.filter((it) => !isReplaced(it)),
      ...rows.map((it) => ({ ...it, n, key: mark })),
    ];
  }, []);
}

const show = (rows) =>
  rows
    .sort((a, b) => a.p - b.p || a.id - b.id || a.n - b.n)
    .map(({ p, id, n }) => `${p}:${id}:${n}`)
    .join();

it('an undo that is allowed leaves the table as if the write had never been made', async () => {
  let count = 0;
  const outcomes = new Set();
  const steps = fc.array(step, { minLength: 25, maxLength: 25 });
  const property = fc.asyncProperty(steps, fc.constantFrom([], ['p']), async (all, partitionBy) => {
    const name = `t${count++}`;
    const table = `test.${name}`;
    /** By version: the writes that the table was then made of. */
    const history = [[]];
    const first = { mode: 'append', rows: [{ p: 0, id: 0 }] };
    for (const [n, { undoes, restores, ...step }] of [first, ...all].entries()) {
      const standing = history.at(-1);
      if (undoes !== undefined) {
        const chosen = standing.slice(1).at(-1 - undoes);
        if (!chosen) continue;
        const { conflicts } = await undo(table, chosen.number);
        outcomes.add(conflicts.length > 0 ? 'refused' : undoes > 0 ? 'earlier' : 'last');
        if (undoes === 0) expect(conflicts).toEqual([]);
        if (conflicts.length === 0) history.push(standing.filter((it) => it !== chosen));
      } else if (restores !== undefined) {
        const number = Math.max(1, history.length - 2 - restores);
        await restore(table, number);
        history.push(history[number]);
      } else {
        const isByPartition = step.mode === 'replace-partitions';
        if (isByPartition && partitionBy.length === 0) continue;
        const key = `flow node ${step.mode === 'append' ? n : `period-${step.period}`}`;
        const values = ['(0, 0, -1)', ...step.rows.map(({ p, id }) => `(${p}, ${id}, ${n})`)];
        const sql = `from (values ${values}) t(p, id, n) where n >= 0`;
        const { number } = await put(table, step.mode, sql, { key, partitionBy });
        history.push([...standing, { ...step, key, n, number }]);
      }
      expect(await read(table)).toBe(show(replay(history.at(-1))));
    }
    expect(await readFolder(table, 'p, id, n')).toBe(show(replay(history.at(-1))));
    for (let number = 1; number < history.length; number++) {
      expect(await read(`test."${name}@${number}"`)).toBe(show(replay(history[number])));
    }
  });
  await fc.assert(property, {
    seed: 1,
    numRuns: 4,
    endOnFailure: true,
  });
  expect([...outcomes].sort()).toEqual(['earlier', 'last', 'refused']);
});
