import { compare } from '../harness/compare.ts';
import { BACKENDS } from './backends.ts';
import { bareBullMq } from './bullmq.ts';
import { headrace } from './headrace.ts';
import { CHAIN_STEPS, oneAtATime } from './runner.ts';

export default async function chain(): Promise<void> {
  const measure = oneAtATime({ warmUps: 25, runs: 25 });
  for (const backend of BACKENDS) {
    await compare(`A chain of ${CHAIN_STEPS} steps, queue on ${backend}`, {
      Headrace: () => headrace(backend, CHAIN_STEPS, measure),
      'Bare BullMQ': () => bareBullMq(backend, CHAIN_STEPS, measure),
    });
  }
}
