import { isDeepStrictEqual } from 'node:util';
import { percentile, type Sample } from '../harness/compare.ts';

/** A warm system that holds one chain of steps. */
export interface Runner {
  /** Triggers the chain, and resolves with the run's id once the caller hears that it has ended. */
  run(): Promise<string>;
  /** By the system's own account, the steps of a run that succeeded, in the order they began. */
  stepsOf(id: string): Promise<string[]>;
}

export type Measure = (runner: Runner) => Promise<Sample>;

export const CHAIN_STEPS = 40;

export const stepNames = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => `step${index + 1}`);

/** Checks that every run did all of its steps, in order. */
export async function answerOf(runner: Runner, ids: string[], steps: number): Promise<string> {
  for (const id of ids) {
    const done = await runner.stepsOf(id);
    if (!isDeepStrictEqual(done, stepNames(steps))) throw new Error(`run ${id} did: ${done}`);
  }
  return `each run's ${steps} steps succeeded, in order`;
}

/** Runs the chain again and again, one run at a time, and gives the median time after warming up. */
export function oneAtATime({ warmUps, runs }: { warmUps: number; runs: number }): Measure {
  return async (runner) => {
    const [ids, millis]: [string[], number[]] = [[], []];
    for (let index = 0; index < warmUps + runs; index++) {
      const began = performance.now();
      ids.push(await runner.run());
      millis.push(performance.now() - began);
    }
    return {
      figures: { ms: percentile(millis.slice(warmUps), 0.5) },
      answer: await answerOf(runner, ids, CHAIN_STEPS),
    };
  };
}
