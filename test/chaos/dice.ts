import fc from 'fast-check';
import { inject } from 'vitest';

export const SEED = inject('chaosSeed');

/** The seed's choices. `strike` uses each kind of fault once, and then mostly kills. */
export function createDice(faults) {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed: SEED, numRuns: 1000 });
  const pick = (count) => numbers.pop() % count;
  const kinds = Object.keys(faults);
  const likely = [...kinds, ...Array(5).fill('kill a worker'), 'kill a server'];
  const struck = {};
  return {
    pick,
    /** How often each kind of fault has struck. */
    struck,
    async strike() {
      const kind = kinds.shift() ?? likely[pick(likely.length)];
      await faults[kind](pick);
      struck[kind] = (struck[kind] ?? 0) + 1;
    },
  };
}
