import { join } from 'node:path';
import { compare, type Sample } from '../harness/compare.ts';
import { inScratch } from '../harness/places.ts';
import type { Timed } from '../harness/process.ts';
import { duckdbScript, runOnFile, sparkJob, starAnswer, WORKFLOWS } from './contenders.ts';
import { portalCsv, READINGS } from './portal-csv.ts';

function making(tablesIn: string, work: (dir: string) => Promise<Timed>): () => Promise<Sample> {
  return () =>
    inScratch(async (dir) => {
      const { figures } = await work(dir);
      return { figures, answer: await starAnswer(join(dir, tablesIn)) };
    });
}

export default async function star(): Promise<void> {
  for (const readings of [Math.round(READINGS / 10), READINGS]) {
    const csv = await portalCsv(readings);
    await compare(`${readings.toLocaleString('en')} readings to the star schema`, {
      Headrace: making('lake/nyc', (dir) => runOnFile(WORKFLOWS, 'nyc-import', csv, dir)),
      'DuckDB script': making('.', (dir) => duckdbScript('star.sql', csv, dir)),
      ...(readings === READINGS && { PySpark: making('.', (dir) => sparkJob('star', csv, dir)) }),
    });
  }
}
