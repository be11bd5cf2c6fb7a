import { compare, percentile, type Sample } from '../harness/compare.ts';
import { assertIds, type Writer, withWriter } from './writer.ts';

const ROWS = 100;
/** More than a partition holds files, so that the slowest is one that merges. */
const APPENDS = 51;

/** Whether adding a few rows costs more on a large table. */
export default function append(): Promise<void> {
  return compare(`Appending ${ROWS} rows`, { Headrace: () => withWriter(measure) });
}

async function measure(writer: Writer): Promise<Sample> {
  const small = { name: 'small', rows: 1_000_000, times: [] as number[] };
  const large = { name: 'large', rows: 10_000_000, times: [] as number[] };
  const tables = [small, large];
  for (const { name, rows } of tables)
    await writer.write('append', name, { first: 0, count: rows });
  // The tables take turns, so that a change in the machine's speed falls on both.
  for (let done = 0; done < APPENDS; done++) {
    for (const table of tables) {
      const ids = { first: table.rows, count: ROWS };
      table.times.push(await writer.write('append', table.name, ids));
      table.rows += ROWS;
    }
  }
  for (const { name, rows } of tables) await assertIds(writer, name, rows);
  const [onSmall, onLarge] = [percentile(small.times, 0.5), percentile(large.times, 0.5)];
  return {
    figures: {
      'ms on 1 million': onSmall,
      'ms on 10 million': onLarge,
      ratio: onLarge / onSmall,
      'slowest ms on 1 million': Math.max(...small.times),
      'slowest ms on 10 million': Math.max(...large.times),
    },
    answer: tables.map(({ rows }) => rows),
  };
}
