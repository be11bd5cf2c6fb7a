import { compare, type Sample } from '../harness/compare.ts';
import { inScratch } from '../harness/places.ts';
import type { Timed } from '../harness/process.ts';
import { duckdbScript, OWN_FLOWS, runOnFile, sparkJob, table } from './contenders.ts';
import { duckdb } from './duckdb.ts';
import { portalCsv, READINGS } from './portal-csv.ts';

const answerOf = ([row]: Record<string, unknown>[]): string => Number(row?.mean).toFixed(6);

function printing(work: (dir: string) => Promise<Timed>): () => Promise<Sample> {
  return async () => {
    const { figures, stdout } = await inScratch(work);
    return { figures, answer: answerOf(JSON.parse(stdout)) };
  };
}

export default async function mean(): Promise<void> {
  const csv = await portalCsv(READINGS);
  await compare('The mean speed', {
    Headrace: () =>
      inScratch(async (dir) => {
        const { figures } = await runOnFile(OWN_FLOWS, 'mean', csv, dir);
        return {
          figures,
          answer: answerOf(await duckdb(`from ${table(dir, 'lake/bench/result')}`)),
        };
      }),
    'DuckDB script': printing((dir) => duckdbScript('mean.sql', csv, dir)),
    PySpark: printing((dir) => sparkJob('mean', csv, dir)),
  });
}
