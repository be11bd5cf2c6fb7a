import { availableParallelism, cpus, totalmem } from 'node:os';

const BENCHMARKS: Record<string, () => Promise<{ default: () => Promise<void> }>> = {
  star: () => import('./data/star.ts'),
  mean: () => import('./data/mean.ts'),
  spill: () => import('./data/spill.ts'),
  days: () => import('./data/days.ts'),
  flights: () => import('./data/flights.ts'),
  append: () => import('./tables/append.ts'),
  trickle: () => import('./tables/trickle.ts'),
  upsert: () => import('./tables/upsert.ts'),
  chain: () => import('./scheduling/chain.ts'),
  orchestrators: () => import('./scheduling/orchestrators.ts'),
  throughput: () => import('./scheduling/throughput.ts'),
  scale: () => import('./growth/scale.ts'),
  startup: () => import('./growth/startup.ts'),
};

const known = Object.keys(BENCHMARKS);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.find((name) => !known.includes(name));
if (unknown) {
  console.error(`No benchmark "${unknown}". There are: ${known.join(', ')}.`);
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory}, Node ${process.version}`,
);
for (const name of chosen) await (await BENCHMARKS[name]?.())?.default();
