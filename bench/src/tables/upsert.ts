import { compare, percentile, type Sample } from '../harness/compare.ts';
import { assertIds, type Ids, type Writer, withWriter } from './writer.ts';

const [WRITES, ROWS_EACH] = [5, 2_000_000];
const STORED = WRITES * ROWS_EACH;
const KEYS = 100;
const REPEATS = 5;

/** The spread keys come last, since they leave no file as the large writes made it. */
const CASES: Record<string, (turn: number) => Ids> = {
  'ms, new keys': (turn) => ({ first: STORED + turn * KEYS, count: KEYS }),
  'ms, keys of one write': (turn) => ({ first: ROWS_EACH + turn * KEYS, count: KEYS }),
  'ms, keys of every write': (turn) => ({ first: turn, count: KEYS, step: STORED / KEYS }),
};

/** What an upsert of a few keys costs, by how much of the table can hold them. */
export default function upsert(): Promise<void> {
  return compare(`Upserting ${KEYS} keys`, { Headrace: () => withWriter(measure) });
}

async function measure(writer: Writer): Promise<Sample> {
  for (let done = 0; done < WRITES; done++) {
    await writer.write('append', 'sales', { first: done * ROWS_EACH, count: ROWS_EACH });
  }
  const figures: Sample['figures'] = {};
  for (const [name, idsOf] of Object.entries(CASES)) {
    const times: number[] = [];
    for (let turn = 0; turn < REPEATS; turn++) {
      times.push(await writer.write('upsert', 'sales', idsOf(turn)));
    }
    figures[name] = percentile(times, 0.5);
  }
  await assertIds(writer, 'sales', STORED + REPEATS * KEYS);
  const [answer] = await writer.query(
    'select count(*), bit_xor(hash(id, written_for)) from bench.sales',
  );
  return { figures, answer };
}
