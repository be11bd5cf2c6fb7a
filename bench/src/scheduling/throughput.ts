import { compare, percentile, type Sample } from '../harness/compare.ts';
import { BACKENDS } from './backends.ts';
import { bareBullMq } from './bullmq.ts';
import { headrace } from './headrace.ts';
import { answerOf, type Runner } from './runner.ts';

const STEPS = 2;
const CALLERS = 32;
const WARM_UP_SECONDS = 3;
const SECONDS = 6;

export default async function throughput(): Promise<void> {
  for (const backend of BACKENDS) {
    await compare(`Runs of ${STEPS} steps from ${CALLERS} callers, queue on ${backend}`, {
      Headrace: () => headrace(backend, STEPS, sustained),
      'Bare BullMQ': () => bareBullMq(backend, STEPS, sustained),
    });
  }
}

async function sustained(runner: Runner): Promise<Sample> {
  await keepBusy(runner, WARM_UP_SECONDS);
  const began = performance.now();
  const runs = await keepBusy(runner, SECONDS);
  const seconds = (performance.now() - began) / 1000;
  const millis = [...runs.values()];
  return {
    figures: {
      'steps a second': (runs.size * STEPS) / seconds,
      'p50 ms': percentile(millis, 0.5),
      'p99 ms': percentile(millis, 0.99),
    },
    answer: await answerOf(runner, [...runs.keys()], STEPS),
  };
}

/** Each caller triggers a run as soon as its last has ended. Gives each run's time, by its id. */
async function keepBusy(runner: Runner, seconds: number): Promise<Map<string, number>> {
  const runs = new Map<string, number>();
  const until = performance.now() + seconds * 1000;
  const call = async (): Promise<void> => {
    for (let began = performance.now(); began < until; began = performance.now()) {
      runs.set(await runner.run(), performance.now() - began);
    }
  };
  await Promise.all(Array.from({ length: CALLERS }, call));
  return runs;
}
