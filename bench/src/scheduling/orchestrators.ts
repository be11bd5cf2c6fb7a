import { compare } from '../harness/compare.ts';
import { airflow } from './airflow.ts';
import { headrace } from './headrace.ts';
import { prefect } from './prefect.ts';
import { CHAIN_STEPS, oneAtATime } from './runner.ts';

export default function orchestrators(): Promise<void> {
  const measure = oneAtATime({ warmUps: 5, runs: 5 });
  return compare(`A chain of ${CHAIN_STEPS} steps, against other orchestrators`, {
    Headrace: () => headrace('Postgres', CHAIN_STEPS, measure),
    Prefect: () => prefect(measure),
    // It warms up on a shorter chain, because one run takes so long.
    Airflow: () => airflow(oneAtATime({ warmUps: 0, runs: 1 })),
  });
}
