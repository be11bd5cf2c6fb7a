import { randomInt } from 'node:crypto';

/** A new seed for each run of the suite, unless one is given. */
export default function chooseSeed({ provide }) {
  const seed = Number(process.env.HEADRACE_CHAOS_SEED || randomInt(1, 2 ** 31));
  if (!Number.isSafeInteger(seed)) throw new Error('HEADRACE_CHAOS_SEED must be a whole number');
  console.info(`To repeat this run: HEADRACE_CHAOS_SEED=${seed} npm run test:chaos`);
  provide('chaosSeed', seed);
}
